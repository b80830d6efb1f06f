import { DebugConsole, Debugger, type ConsoleHost } from "@tv/debugger";
import { decodeText } from "@tv/sim";
import type { Command } from "commander";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { consoleFiles } from "../debug/console-files.js";
import { openProgram } from "../debug/program.js";
import { EXIT } from "../exit.js";
import { isInputError } from "../io/errors.js";
import { outliveClosedPipes, print } from "../io/output.js";
import { printable, tell } from "../io/terminal.js";
import { startRecording, type OutputFlags } from "../run/recorders.js";
import { addSetFlags, switchOn, type SetFlags } from "../set.js";

const HISTORY_LINES = 1000;

type DebugFlags = SetFlags & Pick<OutputFlags, "save">;

/** Reads commands to their end, and tells whether all were good. */
async function converse(commands: DebugConsole, interactive: boolean, afterEach: () => void): Promise<boolean> {
  const output = interactive ? process.stderr : undefined;
  const lines = createInterface({ input: process.stdin, output, prompt: "(tv) ", historySize: HISTORY_LINES });
  let open = true;
  let busy = false;
  let good = true;
  let number = 0;
  const prompt = (): void => void (interactive && open && lines.prompt());
  lines.on("close", () => (open = false));
  lines.on("SIGINT", () => {
    commands.interrupt();
    if (busy) return;
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
  });
  prompt();
  for await (const line of lines) {
    number++;
    busy = true;
    try {
      await commands.execute(decodeText(line));
    } catch (error) {
      if (!isInputError(error)) throw error;
      tell(`error: ${interactive ? "" : `line ${number}: `}${error.message}`);
      good = false;
    }
    busy = false;
    afterEach();
    if (commands.ended) break;
    prompt();
  }
  lines.close();
  process.stdin.destroy();
  return good;
}

async function debug(part: string, flags: DebugFlags): Promise<void> {
  const interactive = Boolean(process.stdin.isTTY);
  const set = await switchOn(part, flags);
  const { tv: machine } = set;
  delete set.labels.overrun;
  const { symbols, source } = await openProgram(set, flags);
  const recording = await startRecording(set, flags);
  // A script may write files, and its status tells whether it was good.
  outliveClosedPipes();
  const host: ConsoleHost = {
    print: (line) => print(printable(line)),
    source,
    pause: () => (recording.keepUp(), setImmediate()),
    files: consoleFiles(set),
  };
  const options = interactive ? { patienceSeconds: Infinity, repeatOnEmptyLine: true } : {};
  const commands = new DebugConsole(new Debugger(machine, { symbols }), host, options);
  if (interactive) {
    tell(`${machine.board.part}, stopped. "help" lists the commands; Ctrl-C interrupts a run, and Ctrl-D leaves.`);
    commands.showPlace();
  }
  const good = await converse(commands, interactive, recording.keepUp);
  await recording.finish();
  const failed = (!interactive && commands.failedAssertions > 0) || (flags.strict && machine.findings.length > 0);
  if (!good && !interactive) process.exitCode = EXIT.badInput;
  else if (failed) process.exitCode = EXIT.checkFailed;
}

const EXAMPLES = `
Examples:
  tv debug saa5565 --firmware mine.ihx
  printf 'break main\\ncontinue\\nnext\\nreverse-next\\n' | tv debug saa5565`;

export function define(command: Command): void {
  addSetFlags(command).registeredArguments[0].argOptional();
  command
    .option("--dap", "speak the Debug Adapter Protocol to an editor, whose launch request gives the part")
    .addHelpText("after", () => `\n${DebugConsole.help().join("\n")}\n${EXAMPLES}`)
    .action(async (part: string | undefined, flags: DebugFlags & { dap?: boolean }) => {
      if (flags.dap) return (await import("../debug/dap.js")).serveDap({ ...flags, set: part });
      return part === undefined ? command.error("error: missing required argument 'part'") : debug(part, flags);
    });
}
