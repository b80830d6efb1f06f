/** The table of all commands, and the help that is made from it. */
import { unknownName } from "@tv/chassis";
import { ASSERT } from "./assert-command.js";
import type { DebugCommand } from "./context.js";
import { MEMORY } from "./memory-commands.js";
import { REWINDING, RUNNING, STOPPING } from "./run-commands.js";
import { HANDLING } from "./set-commands.js";
import { LOOKING } from "./view-commands.js";

const USAGE_WIDTH = 34;

const GROUPS: Record<string, readonly DebugCommand[]> = {
  Running: RUNNING,
  "Going back": REWINDING,
  Stopping: STOPPING,
  Looking: LOOKING,
  Memory: MEMORY,
  "The set": HANDLING,
  "The session": [
    ASSERT,
    {
      names: ["help", "h"],
      usage: "[COMMAND]",
      about: "list the commands",
      run: (context, rest) => context.say(rest === "" ? helpLines() : helpLine(commandNamed(rest))),
    },
    { names: ["quit", "q", "exit"], about: "leave", run: (context) => void (context.ended = true) },
  ],
};

function helpLine({ names, usage = "", about }: DebugCommand): string {
  return `  ${`${names.join(", ")} ${usage}`.padEnd(USAGE_WIDTH)} ${about}`;
}

export function helpLines(): string[] {
  return Object.entries(GROUPS).flatMap(([title, commands]) => [`${title}:`, ...commands.map(helpLine)]);
}

/** The command with a name, or the only one that starts so. */
export function commandNamed(word: string): DebugCommand {
  const all = Object.values(GROUPS).flat();
  const begun = all.filter(({ names }) => names[0].startsWith(word));
  const command = all.find(({ names }) => names.includes(word)) ?? (begun.length === 1 ? begun[0] : undefined);
  if (!command)
    throw unknownName(
      "command",
      word,
      (begun.length > 0 ? begun : all).map(({ names }) => names[0]),
    );
  return command;
}
