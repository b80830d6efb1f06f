import { CAPTION_SERVICES, SUBTITLE_FORMATS, subtitleFile, type SubtitleOptions } from "@tv/recordings";
import { Option, type Command } from "commander";
import { userFile } from "../io/input.js";
import { heedSignals, Output } from "../io/output.js";
import { Progress } from "../io/terminal.js";
import { holdYoungHeap } from "../memory.js";
import { reporting } from "../reporting.js";
import { addSampleFlags, addTeletextFlags } from "../signals.js";

const EXAMPLES = `
Examples:
  tv captions film.scc -o film.srt
  tv captions recording.ts --page 888 -o recording.srt
  tv captions tape.s16 --rate 13.5M --lines 525 --channel CC3 --format vtt
  tv captions mine.srt --format scc -o mine.scc`;

const choice = (flags: string, about: string, choices: readonly string[]): Option =>
  new Option(flags, about).choices(choices);

async function run(path: string, flags: SubtitleOptions & { output: string }): Promise<void> {
  holdYoungHeap();
  const format = flags.format ?? SUBTITLE_FORMATS.find((each) => flags.output.toLowerCase().endsWith(`.${each}`));
  const progress = new Progress();
  let output: Output | undefined;
  for await (const text of subtitleFile(userFile(path), { ...flags, format, ...reporting(progress) })) {
    output ??= new Output(flags.output);
    progress.done();
    output.write(text);
    output.flush();
  }
  progress.done();
  await heedSignals();
  output?.close();
}

export function define(command: Command): void {
  command
    .argument("<input>", "SCC, MCC, SRT, T42, a transport stream, any video (with ffmpeg), or samples")
    .addOption(choice("--channel <service>", "line 21: the service (default: CC1)", CAPTION_SERVICES))
    .option("--page <page>", "teletext: the page, as 888 (default: the only page of subtitles)")
    .option("--charset <name>", "teletext: the character set, as for tv pages")
    .addOption(
      choice("--format <format>", "scc is all the service's field (default: by the file, or srt)", SUBTITLE_FORMATS),
    )
    .addOption(choice("--rollup <cues>", "a cue for each line, or each screen", ["lines", "screen"]).default("lines"))
    .option("-o, --output <file>", "where to write", "-")
    .addHelpText("after", EXAMPLES)
    .action(run);
  addSampleFlags(addTeletextFlags(command));
}
