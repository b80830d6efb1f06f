import { decodeText } from "@tv/sim";
import type { Command } from "commander";
import { createInterface } from "node:readline";
import { commandNamed, helpLines } from "../debug/commands.js";
import { openProgram } from "../debug/program.js";
import { Session } from "../debug/session.js";
import { EXIT } from "../exit.js";
import { repeated } from "../flags.js";
import { isInputError } from "../io/errors.js";
import { tell } from "../io/terminal.js";
import { startRecording, type OutputFlags } from "../run/recorders.js";
import { addSetFlags, pressKeys, switchOn, type SetFlags } from "../set.js";

/** Nobody can interrupt a script, so each of its motions ends after this much emulated time. */
const SCRIPT_PATIENCE_SECONDS = 60;
const HISTORY_LINES = 1000;

interface DebugFlags extends SetFlags, Pick<OutputFlags, "save"> {
  readonly sources?: string[];
}

/** Carries out a line, and gives the line that an empty one then stands for. */
async function obey(session: Session, line: string): Promise<string> {
  if (line === "" || line.startsWith("#")) return "";
  const [word] = line.split(/(?<=.)[\s/]/);
  const command = commandNamed(word.toLowerCase());
  session.interrupted = false;
  await command.run(session, line.slice(word.length).trim());
  return !command.repeats ? "" : command.names[0] === "list" ? word : line;
}

/** Reads commands to their end, and tells whether all were good. */
async function converse(session: Session, interactive: boolean): Promise<boolean> {
  const output = interactive ? process.stderr : undefined;
  const lines = createInterface({ input: process.stdin, output, prompt: "(tv) ", historySize: HISTORY_LINES });
  let open = true;
  let busy = false;
  let good = true;
  let again = "";
  let number = 0;
  const prompt = (): void => void (interactive && open && lines.prompt());
  lines.on("close", () => (open = false));
  lines.on("SIGINT", () => {
    session.interrupted = true;
    if (busy) return;
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
  });
  prompt();
  for await (const line of lines) {
    number++;
    busy = true;
    try {
      again = await obey(session, decodeText(line).trim() || (interactive ? again : ""));
    } catch (error) {
      if (!isInputError(error)) throw error;
      tell(`error: ${interactive ? "" : `line ${number}: `}${error.message}`);
      good = false;
      again = "";
    }
    busy = false;
    if (session.ended) break;
    prompt();
  }
  lines.close();
  process.stdin.destroy();
  return good;
}

async function debug(part: string, flags: DebugFlags): Promise<void> {
  const interactive = Boolean(process.stdin.isTTY);
  const set = await switchOn(part, flags);
  const { machine } = set;
  delete set.labels.overrun;
  pressKeys(machine, flags);
  const session = new Session(set, await openProgram(machine, flags), interactive ? Infinity : SCRIPT_PATIENCE_SECONDS);
  const finishRecording = await startRecording(set, flags);
  if (interactive) {
    tell(`${machine.board.part}, stopped. "help" lists the commands; Ctrl-C interrupts a run, and Ctrl-D leaves.`);
    session.sayPlace();
  }
  const good = await converse(session, interactive);
  await finishRecording();
  if (!good && !interactive) process.exitCode = EXIT.badInput;
  else if (flags.strict && machine.findings.length > 0) process.exitCode = EXIT.checkFailed;
}

const EXAMPLES = `
Examples:
  tv debug saa5565 --firmware mine.ihx
  printf 'break main\\ncontinue\\nnext\\nreverse-next\\n' | tv debug saa5565`;

export function define(command: Command): void {
  addSetFlags(command)
    .option("--sources <folder>", "where the C files are (default: near the symbols, or here)", repeated)
    .addHelpText("after", () => `\n${helpLines().join("\n")}\n${EXAMPLES}`)
    .action(debug);
}
