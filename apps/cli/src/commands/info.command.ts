import { describeRecording, infoText, type ReadOptions } from "@tv/recordings";
import type { Command } from "commander";
import { userFile } from "../io/input.js";
import { jsonText, print } from "../io/output.js";
import { printable, Progress } from "../io/terminal.js";
import { holdYoungHeap } from "../memory.js";
import { reporting } from "../reporting.js";
import { addSampleFlags, addTeletextFlags } from "../signals.js";

const EXAMPLES = `
Examples:
  tv info recording.ts
  tv info tape.vbi --json`;

async function run(path: string, flags: ReadOptions & { json?: boolean }): Promise<void> {
  holdYoungHeap();
  const progress = new Progress();
  const info = await describeRecording(userFile(path), { ...flags, ...reporting(progress) });
  progress.done();
  print(flags.json ? jsonText(info) : printable(infoText(info)));
}

export function define(command: Command): void {
  command.argument("<input>", "any recording; - is standard input").option("--json", "print it as one JSON object");
  addSampleFlags(addTeletextFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
