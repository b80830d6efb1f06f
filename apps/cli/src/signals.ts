/** The flags that describe raw samples. */
import type { Input, SampleOptions } from "@tv/signal-files";
import { SLICER_MODES } from "@tv/vbi-slicer";
import { RAW_LAYOUTS } from "@tv/video";
import { Option, type Command } from "commander";
import { hertzFrom, numberChoices, numberFrom } from "./flags.js";
import { tell } from "./io/terminal.js";

/** What `addSampleFlags` gives. */
export type SampleFlags = SampleOptions;

/** The flags of the commands that read teletext from any recording. */
export function addTeletextFlags(command: Command): Command {
  return command
    .option(
      "--pid <number>",
      "transport stream: the teletext's PID (default: the first that is announced)",
      numberFrom(0, 0x1fff, { whole: true }),
    )
    .addOption(new Option("--mode <mode>", "samples: how to slice them").choices(SLICER_MODES).default("auto"))
    .option("--full-field", "samples: look for teletext on the picture's lines too");
}

export function addSampleFlags(command: Command): Command {
  return command
    .addOption(new Option("--layout <name>", "raw samples: their layout").choices(Object.keys(RAW_LAYOUTS)))
    .option("--rate <hz>", "raw samples: how many a second", hertzFrom(1e6, 200e6))
    .option("--line-samples <count>", "raw samples: how many each line has", numberFrom(256, 16_384, { whole: true }))
    .addOption(new Option("--sample <type>", "raw samples: their type").choices(["u8", "s16", "u16", "f32"]))
    .addOption(numberChoices(new Option("--lines <count>", "raw samples: the line standard"), [625, 525]));
}

/** Warns of the flags for raw samples that describe none of the inputs. */
export function warnOfIdleFlags(
  flags: SampleFlags & { mode?: string },
  inputs: readonly { kind?: Input["kind"] }[],
): void {
  if (inputs.some(({ kind }) => kind === "samples")) return;
  const hasFilm = inputs.some(({ kind }) => kind === "film");
  for (const name of ["layout", "rate", "sample", "lines", "lineSamples", "mode"] as const) {
    if (flags[name] === undefined || (name === "lines" && hasFilm)) continue;
    tell(`warning: --${name.replace("S", "-s")} has no effect, as no input is raw samples`);
  }
}
