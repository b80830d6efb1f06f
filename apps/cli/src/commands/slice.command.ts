import { openSlicing, SLICE_SERVICES, type SlicingOptions } from "@tv/recordings";
import { InputError } from "@tv/sim";
import { SLICER_MODES } from "@tv/vbi-slicer";
import { Option, type Command } from "commander";
import { availableParallelism } from "node:os";
import { numberChoices, numberFrom } from "../flags.js";
import { userFile } from "../io/input.js";
import { heedSignals, Output } from "../io/output.js";
import { tell } from "../io/terminal.js";
import { holdYoungHeap } from "../memory.js";
import { reporting } from "../reporting.js";
import { addSampleFlags } from "../signals.js";
import { sharedFields } from "../slice-workers.js";

interface Flags extends SlicingOptions {
  readonly output: string;
  readonly jobs?: number;
}

async function slice(path: string, options: Flags): Promise<void> {
  if (options.service === "teletext" && !options.json && options.output === "-" && process.stdout.isTTY) {
    throw new InputError("T42 is not for a terminal: give -o FILE, or pipe it to tv pages -");
  }
  holdYoungHeap();
  const file = userFile(path);
  const output = new Output(options.output);
  const slicing = await openSlicing(file, { ...options, ...reporting() });
  const fields = sharedFields(slicing, { path, options }, options.jobs ?? availableParallelism());
  for await (const piece of slicing.file(fields)) {
    output.write(piece);
    // Whoever reads a live capture through a pipe should not wait for a buffer to fill.
    output.flush();
  }
  await heedSignals();
  output.close();
  tell(slicing.summary);
}

export function define(command: Command): void {
  command
    .argument("<input>", "a VBI capture, a TBC file, composite samples or IQ; - for standard input")
    .addOption(
      new Option("--service <name>", "teletext as T42, cc as SCC, vps and wss as JSON lines")
        .choices(SLICE_SERVICES)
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
    .addOption(numberChoices(new Option("--field <number>", "cc: which field's captions to write"), [1, 2]).default(1))
    .option("--jobs <count>", "the most cores to use (default: all)", numberFrom(1, 256, { whole: true }));
  addSampleFlags(command).action(slice);
}
