/**
 * Slices a whole input, on several cores where that helps. The input is cut into stretches that each learn their channel
 * anew, so the result is the same on any number of cores.
 */
import { InputError } from "@tv/sim";
import { separateLines, sliceSignal, type SlicedLine, type SliceOptions } from "@tv/vbi-slicer";
import type { LineRecording } from "@tv/video";
import { once } from "node:events";
import { statSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { nameOf, onFile } from "../io/errors.js";
import { demodulated, openInput, type SampleFlags, type SampleInput } from "../signals.js";
import { collectGarbage, holdYoungHeap } from "../memory.js";

export interface SlicedField {
  readonly field: number;
  readonly lineNumbers: readonly number[];
  readonly data: readonly SlicedLine[];
}

/** All that a worker needs to open the input for itself. */
export interface SliceJob {
  readonly path: string;
  readonly flags: SampleFlags;
  readonly options: SliceOptions;
}

const STRETCH_FIELDS = 1024;
const FIELDS_A_STEP = 16;

/** A stretch that takes less than this is not worth passing between threads. */
const SLOW_STRETCH_MILLISECONDS = 500;

/** Left to itself, each worker would let its garbage grow for as long as there was memory. */
const WORKER_HEAP = { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 256 };
/** A slow step outlasts the young heap, so its garbage gathers in the old one, which V8 would let grow to many times its use. */
const STEPS_A_COLLECTION = 16;

export async function openSamples({
  path,
  flags,
  options,
}: SliceJob): Promise<{ input: SampleInput; recording: LineRecording }> {
  const input = await openInput(path, flags);
  if (input.kind !== "samples")
    throw new InputError(
      `${nameOf(path)}: this holds no video samples to slice; tv pages, tv captions or tv run takes it as it is`,
    );
  const signal = await onFile(path, () => demodulated(input.signal));
  return { input, recording: signal.depth === "lines" ? signal : separateLines(signal, { ...options, follow: true }) };
}

function* sliceStretch(recording: LineRecording, options: SliceOptions, first: number): Generator<SlicedField[]> {
  const sliced = sliceSignal(recording, options);
  for (let from = first; from < Math.min(first + STRETCH_FIELDS, sliced.fields); from += FIELDS_A_STEP) {
    const step = Array.from({ length: FIELDS_A_STEP }, (_, index) => {
      const field = from + index;
      return { field, lineNumbers: sliced.lineNumbers(field), data: sliced.dataLines(field) };
    });
    // The length of a pipe is known only once it has been read.
    yield step.filter(({ field }) => field < sliced.fields);
  }
}

async function* sliceOnWorkers(
  job: SliceJob,
  from: number,
  fields: number,
  cores: number,
): AsyncGenerator<SlicedField[]> {
  const count = Math.min(cores, Math.ceil((fields - from) / STRETCH_FIELDS));
  const workers = Array.from(
    { length: count },
    () => new Worker(new URL(import.meta.url), { workerData: { sliceJob: job }, resourceLimits: WORKER_HEAP }),
  );
  const pending: Promise<[Uint8Array[]]>[] = [];
  let next = from;
  const assign = (worker: Worker): void => {
    if (next >= fields) return;
    const result = once(worker, "message") as Promise<[Uint8Array[]]>;
    // A failure is reported when its turn comes.
    result.catch(() => undefined);
    pending.push(result);
    worker.postMessage(next);
    next += STRETCH_FIELDS;
  };
  try {
    workers.forEach(assign);
    for (let turn = 0, result = pending.shift(); result; turn++, result = pending.shift()) {
      const [stretch] = await result;
      assign(workers[turn % count]);
      for (const step of stretch) yield deserialize(step) as SlicedField[];
      collectGarbage();
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** Every field in order, a few at a time. */
export async function* sliceFields(
  job: SliceJob,
  input: SampleInput,
  recording: LineRecording,
  cores: number,
): AsyncGenerator<SlicedField[]> {
  holdYoungHeap();
  // Composite video is followed from field to field, and a pipe has one reader.
  const canShare = cores > 1 && input.signal.depth === "lines" && job.path !== "-" && statSync(job.path).isFile();
  for (let first = 0; first < recording.fields; first += STRETCH_FIELDS) {
    const started = performance.now();
    yield* sliceStretch(recording, job.options, first);
    const next = first + STRETCH_FIELDS;
    if (
      canShare &&
      performance.now() - started > SLOW_STRETCH_MILLISECONDS &&
      recording.fields > next + STRETCH_FIELDS
    ) {
      yield* sliceOnWorkers(job, next, recording.fields, cores);
      return;
    }
  }
}

async function work(job: SliceJob, port: NonNullable<typeof parentPort>): Promise<void> {
  const { recording } = await openSamples(job);
  port.on("message", (first: number) => {
    // As bytes, a stretch that waits its turn is small and costs the garbage collector nothing.
    const steps: Uint8Array<ArrayBuffer>[] = [];
    for (const step of sliceStretch(recording, job.options, first)) {
      if (steps.length % STEPS_A_COLLECTION === 0) collectGarbage();
      steps.push(new Uint8Array(serialize(step)));
    }
    port.postMessage(
      steps,
      steps.map(({ buffer }) => buffer),
    );
  });
}

// A worker loads this same module.
const { sliceJob } = (workerData ?? {}) as { sliceJob?: SliceJob };
if (parentPort && sliceJob) void work(sliceJob, parentPort);
