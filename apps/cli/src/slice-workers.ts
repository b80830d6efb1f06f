/** Shares the stretches of a slicing among the machine's cores, where that helps. */
import { openSlicing, type SlicedField, type Slicing, type SlicingOptions } from "@tv/recordings";
import { once } from "node:events";
import { statSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { userFile } from "./io/input.js";
import { collectGarbage } from "./memory.js";

/** All that a worker needs to open the input for itself. */
export interface SliceJob {
  readonly path: string;
  readonly options: SlicingOptions;
}

/** A stretch that takes less than this is not worth passing between threads. */
const SLOW_STRETCH_MILLISECONDS = 500;

/** Left to itself, each worker would let its garbage grow for as long as there was memory. */
const WORKER_HEAP = { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 256 };
/** A slow step outlasts the young heap, so its garbage gathers in the old one, which V8 would let grow to many times its use. */
const STEPS_A_COLLECTION = 16;

async function* sliceOnWorkers(job: SliceJob, from: number, end: number, cores: number): AsyncGenerator<SlicedField[]> {
  const count = Math.min(cores, end - from);
  const workers = Array.from(
    { length: count },
    () => new Worker(new URL(import.meta.url), { workerData: { sliceJob: job }, resourceLimits: WORKER_HEAP }),
  );
  const pending: Promise<[Uint8Array[]]>[] = [];
  let next = from;
  const assign = (worker: Worker): void => {
    if (next >= end) return;
    const result = once(worker, "message") as Promise<[Uint8Array[]]>;
    // A failure is reported when its turn comes.
    result.catch(() => undefined);
    pending.push(result);
    worker.postMessage(next++);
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
export async function* sharedFields(slicing: Slicing, job: SliceJob, cores: number): AsyncGenerator<SlicedField[]> {
  // A pipe has one reader.
  const canShare = cores > 1 && slicing.canShare && job.path !== "-" && statSync(job.path).isFile();
  for (let index = 0; index < slicing.stretches; index++) {
    const started = performance.now();
    yield* slicing.stretch(index);
    if (canShare && performance.now() - started > SLOW_STRETCH_MILLISECONDS && slicing.stretches > index + 2) {
      yield* sliceOnWorkers(job, index + 1, slicing.stretches, cores);
      return;
    }
  }
}

async function work({ path, options }: SliceJob, port: NonNullable<typeof parentPort>): Promise<void> {
  const slicing = await openSlicing(userFile(path), options);
  port.on("message", (index: number) => {
    // As bytes, a stretch that waits its turn is small and costs the garbage collector nothing.
    const steps: Uint8Array<ArrayBuffer>[] = [];
    for (const step of slicing.stretch(index)) {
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
