/** `tv debug --dap`: the debug adapter on standard input and output, with `launch` read as the command's own flags. */
import { DebugAdapter, type Debuggee } from "@tv/debugger/dap";
import { InputError } from "@tv/sim";
import { Command } from "commander";
import { Console } from "node:console";
import { dirname } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { onFile } from "../io/errors.js";
import { divertMessages, tell } from "../io/terminal.js";
import { startRecording, type Recording } from "../run/recorders.js";
import { addSetFlags, switchOn, type SetFlags } from "../set.js";
import { consoleFiles } from "./console-files.js";
import { framed, messagesOf } from "./frames.js";
import { openProgram } from "./program.js";

type Launch = Readonly<Record<string, unknown>>;

/** A member such as `charRom` is the flag `--char-rom`; a list repeats it, and `true` gives one that has no value. */
async function flagsOf(part: string, launch: Launch): Promise<SetFlags> {
  const command = addSetFlags(new Command())
    .exitOverride((error) => {
      throw new InputError(`launch: ${error.message.replace(/^error: /, "")}`);
    })
    .configureOutput({ writeErr: () => {} })
    .action(() => {});
  const words = command.options.flatMap((option) =>
    [launch[option.attributeName()] ?? []].flat().flatMap((value: unknown) => {
      if (typeof value === "boolean" && !option.required) return value ? [`--${option.name()}`] : [];
      if (value !== "-" && (typeof value === "string" || typeof value === "number"))
        return `--${option.name()}=${value}`;
      throw new InputError(`launch: "${option.attributeName()}" cannot be ${JSON.stringify(value)}`);
    }),
  );
  return (await command.parseAsync([...words, "--", part], { from: "user" })).opts<SetFlags>();
}

/** @param usual - What the command line gave, for whatever `launch` leaves out. */
export async function serveDap(usual: Launch): Promise<void> {
  let recording: Recording | undefined;
  async function launch(given: Launch): Promise<Debuggee> {
    const all: Launch = { ...usual, ...given };
    const { set: part, cwd } = all;
    if (typeof part !== "string") throw new InputError('launch needs "set": a part number, or a .set.json file');
    if (typeof cwd === "string") onFile(cwd, () => process.chdir(cwd));
    const flags = await flagsOf(part, all);
    const set = await switchOn(part, flags);
    delete set.labels.overrun;
    const program = await openProgram(set, flags, [dirname(part)]);
    recording = await startRecording(set, flags);
    return { machine: set.tv, ...program, files: consoleFiles(set) };
  }
  const adapter = new DebugAdapter({
    launch,
    send: (message) => void process.stdout.write(framed(message)),
    wait(milliseconds) {
      recording?.keepUp();
      return milliseconds > 0 ? setTimeout(milliseconds) : setImmediate();
    },
  });

  if (process.stdin.isTTY) tell("Waiting for an editor's messages; without --dap, you can type commands.");
  // What a board module prints must not get among the messages.
  globalThis.console = new Console(process.stderr);
  process.stdout.on("error", () => process.stdin.destroy());
  const restore = divertMessages((line) => adapter.print(line));
  const answers = new Set<Promise<unknown>>();
  try {
    for await (const message of messagesOf(process.stdin)) {
      const answer: Promise<unknown> = adapter.receive(message).then(() => answers.delete(answer));
      answers.add(answer);
      if (adapter.ended) break;
    }
  } finally {
    adapter.end();
    await Promise.all(answers);
    restore();
    await recording?.finish();
  }
}
