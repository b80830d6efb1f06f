import { Option, type Command } from "commander";
import { fieldOf, SERVICES, type Service } from "../captions/caption-set.js";
import { CUE_FORMATS, type CueFormat } from "../captions/formats.js";
import { line21Of, type Line21 } from "../captions/line-21.js";
import { readCues } from "../captions/read-cues.js";
import { SccFile } from "../captions/scc-file.js";
import { counted } from "../counted.js";
import { onFile } from "../io/errors.js";
import { heedSignals, Output } from "../io/output.js";
import { Progress, tell } from "../io/terminal.js";
import { holdYoungHeap } from "../memory.js";
import { addSampleFlags, openInput, type SampleFlags } from "../signals.js";

const FORMATS = ["srt", "vtt", "json", "scc"] as const;

interface Flags extends SampleFlags {
  readonly channel: Service;
  readonly format?: (typeof FORMATS)[number];
  readonly rollup: "lines" | "screen";
  readonly output: string;
}

const EXAMPLES = `
Examples:
  tv captions film.scc -o film.srt
  tv captions tape.s16 --rate 13.5M --lines 525 --channel CC3 --format vtt
  tv captions mine.srt --format scc -o mine.scc`;

const choice = (flags: string, about: string, choices: readonly string[]): Option =>
  new Option(flags, about).choices(choices);

/** These two give how many things they wrote. */
async function writeCues(line21: Line21, format: CueFormat, flags: Flags, output: Output): Promise<number> {
  const progress = new Progress();
  let count = 0;
  output.write(format.start);
  for await (const { frame, cues } of readCues(line21, flags.channel, flags.rollup === "lines")) {
    for (const cue of cues) output.write(format.cue(cue, ++count));
    output.flush();
    await progress.update(frame / line21.frames, () => counted(count, "caption"));
  }
  progress.done();
  return count;
}

async function writeWords(line21: Line21, field: 1 | 2, output: Output): Promise<number> {
  const progress = new Progress();
  const file = new SccFile();
  for (let frame = line21.nextFrame(0); frame < Infinity; frame = line21.nextFrame(frame + 1)) {
    file.add(frame, line21.bytes(2 * frame + field - 1));
    await progress.update(frame / line21.frames, () => counted(file.lines, "line"));
  }
  progress.done();
  output.write(file.text());
  return file.lines;
}

async function run(path: string, flags: Flags): Promise<void> {
  holdYoungHeap();
  const { channel } = flags;
  const input = await openInput(path, flags);
  const line21 = await onFile(path, () => line21Of(input, channel === "XDS"));
  const format = flags.format ?? FORMATS.find((each) => flags.output.toLowerCase().endsWith(`.${each}`)) ?? "srt";
  const output = new Output(flags.output);
  const count = await (format === "scc"
    ? writeWords(line21, fieldOf(channel), output)
    : writeCues(line21, CUE_FORMATS[format], flags, output));
  if (count === 0 && input.kind === "samples") {
    (await import("../silence.js")).reportSilence(`${channel} captions`, { path, input, flags });
  }
  await heedSignals();
  output.close();
  if (count === 0) tell(`warning: nothing was found on ${channel}; --channel chooses another service`);
}

export function define(command: Command): void {
  command
    .argument("<input>", "an SCC or SRT file, or samples of a video signal")
    .addOption(choice("--channel <service>", "the service", SERVICES).default("CC1"))
    .addOption(choice("--format <format>", "scc is all the service's field (default: by the file, or srt)", FORMATS))
    .addOption(choice("--rollup <cues>", "a cue for each line, or each screen", ["lines", "screen"]).default("lines"))
    .option("-o, --output <file>", "where to write", "-")
    .addHelpText("after", EXAMPLES)
    .action(run);
  addSampleFlags(command);
}
