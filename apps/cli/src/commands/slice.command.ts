import { InputError } from "@tv/sim";
import { SLICER_MODES, type SlicerMode } from "@tv/vbi-slicer";
import { lineStandard, type LineStandard, type Service } from "@tv/video";
import { Option, type Command } from "commander";
import { availableParallelism } from "node:os";
import { numberFrom } from "../flags.js";
import { heedSignals, Output } from "../io/output.js";
import { Progress, tell } from "../io/terminal.js";
import { addSampleFlags, type SampleFlags } from "../signals.js";
import { reportSilence } from "../silence.js";
import { openSamples, sliceFields, type SliceJob } from "../slice/fields.js";
import { Tally } from "../slice/summary.js";
import { jsonWriter, paddedT42Writer, sccWriter, squashingWriter, t42Writer, type Writer } from "../slice/writers.js";

const SERVICES = {
  teletext: { services: ["teletext", "teletext-525"], name: "teletext", noun: "packet" },
  cc: { services: ["caption"], name: "captions", noun: "caption line" },
  vps: { services: ["vps"], name: "VPS", noun: "VPS line" },
  wss: { services: ["wss"], name: "WSS", noun: "WSS line" },
} as const satisfies Record<string, { services: readonly Service[]; name: string; noun: string }>;

interface Flags extends SampleFlags {
  readonly service: keyof typeof SERVICES;
  readonly output: string;
  readonly mode: SlicerMode;
  readonly keepEmpty?: boolean;
  readonly squash?: boolean;
  readonly json?: boolean;
  readonly repair: boolean;
  readonly fullField?: boolean;
  readonly field: "1" | "2";
  readonly jobs?: number;
}

function writerFor(flags: Flags, output: Output, wholeVideo: LineStandard | undefined): Writer {
  if (flags.json || flags.service === "vps" || flags.service === "wss") return jsonWriter(output);
  if (flags.service === "cc") return sccWriter(output, flags.field === "1" ? 1 : 2);
  if (flags.squash) return squashingWriter(output);
  return flags.keepEmpty ? paddedT42Writer(output, wholeVideo) : t42Writer(output);
}

function jobOf(path: string, flags: Flags): SliceJob {
  const { layout, rate, sample, mode, repair, fullField } = flags;
  const lines = flags.lines ?? (flags.service === "cc" ? 525 : undefined);
  const standard = lineStandard(lines ?? 625);
  const { services } = SERVICES[flags.service];
  return { path, flags: { layout, rate, sample, lines }, options: { services, mode, repair, fullField, standard } };
}

async function slice(path: string, flags: Flags): Promise<void> {
  const { name, noun } = SERVICES[flags.service];
  if (flags.service !== "teletext" && (flags.squash || flags.keepEmpty)) {
    throw new InputError("--squash and --keep-empty are for teletext only");
  }
  if (flags.service === "teletext" && !flags.json && flags.output === "-" && process.stdout.isTTY) {
    throw new InputError("T42 is not for a terminal: give -o FILE, or pipe it to tv pages -");
  }
  const job = jobOf(path, flags);
  const { input, recording } = await openSamples(job);
  const output = new Output(flags.output);
  const isWholeVideo = input.signal.depth !== "lines" || input.layout === "tbc";
  const writer = writerFor(flags, output, isWholeVideo ? recording.standard : undefined);
  const tally = new Tally(noun);
  const progress = new Progress();
  for await (const fields of sliceFields(job, input, recording, flags.jobs ?? availableParallelism())) {
    for (const field of fields) {
      writer.write(field);
      tally.add(field);
    }
    // Whoever reads a live capture through a pipe should not wait for a buffer to fill.
    if (!Number.isFinite(recording.fields)) output.flush();
    await progress.update(tally.fields / recording.fields, () => tally.progress);
  }
  progress.done();
  if (tally.lines === 0) reportSilence(name, { path, input, flags });
  await heedSignals();
  writer.end?.();
  output.close();
  tell(tally.summary);
}

export function define(command: Command): void {
  command
    .argument("<input>", "a VBI capture, a TBC file, composite samples or IQ; - for standard input")
    .addOption(
      new Option("--service <name>", "teletext as T42, cc as SCC, vps and wss as JSON lines")
        .choices(Object.keys(SERVICES))
        .default("teletext"),
    )
    .option("-o, --output <file>", "where to write", "-")
    .addOption(new Option("--mode <name>", "how to read teletext").choices(SLICER_MODES).default("auto"))
    .addOption(
      new Option("--keep-empty", "write 42 zero bytes for each line without a packet").conflicts(["squash", "json"]),
    )
    .addOption(new Option("--squash", "merge the repeated copies of each page, by confidence").conflicts("json"))
    .option("--json", "write a JSON line for each data line, with its field, line number and confidence")
    .option("--no-repair", "never let parity or Hamming codes settle a doubtful bit")
    .option("--full-field", "look for teletext on the picture's lines too")
    .addOption(new Option("--field <number>", "cc: which field's captions to write").choices(["1", "2"]).default("1"))
    .option("--jobs <count>", "the most cores to use (default: all)", numberFrom(1, 256, { whole: true }));
  addSampleFlags(command).action(slice);
}
