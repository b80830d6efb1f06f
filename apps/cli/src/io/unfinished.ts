/**
 * The temporary files of outputs that are not complete, and their removal when a signal ends the command.
 *
 * A listener removes them before the process dies. But a listener is heard only between turns of the event loop, and
 * pipes are read and written without turning it. So once a pipe is in use, signals are left to end the process at
 * once, and a small second process removes the files when it sees that this one has gone.
 */
import type { ChildProcess } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { EXIT } from "../exit.js";
import { tell } from "./terminal.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Each line of its input lists the files; the last counts. */
const SWEEPER = `
let files = [];
require("node:readline").createInterface(process.stdin)
  .on("line", (line) => (files = JSON.parse(line)))
  .on("close", () => files.forEach((file) => require("node:fs").rmSync(file, { force: true })));`;

const temporaries = new Set<string>();
let pipeInUse = false;
let sweeper: ChildProcess | undefined;
let lastWork: (() => void) | undefined;

function startSweeper(): ChildProcess {
  const { spawn } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  // Detached, it does not get the terminal's Ctrl-C. It shares standard error, so that a reader of that waits for it.
  const child = spawn(process.execPath, ["--eval", SWEEPER], {
    stdio: ["pipe", "ignore", "inherit"],
    env: { ...process.env, NODE_OPTIONS: "" },
    detached: true,
    windowsHide: true,
  });
  // Without it, the worst is a file left behind.
  for (const emitter of [child, child.stdin]) emitter.on("error", () => {});
  child.unref();
  return child;
}

function stopListening(): void {
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
}

function stop(signal: NodeJS.Signals): void {
  const work = lastWork;
  try {
    work?.();
  } catch (error) {
    tell(`error: ${(error as Error).message}`);
  }
  discardOutputs();
  if (work && signal === "SIGINT") process.exit(EXIT.interrupted);
  process.kill(process.pid, signal);
}

function guard(): void {
  if (pipeInUse) {
    if (temporaries.size > 0) sweeper ??= startSweeper();
    sweeper?.stdin?.write(`${JSON.stringify([...temporaries])}\n`);
  } else if (!process.listeners("SIGINT").includes(stop)) {
    // The listeners stay when the files are done, since to remove them would lose a signal that waits its turn.
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  }
}

/** Call it before anything that may wait for another program. */
export function expectStalls(): void {
  if (pipeInUse) return;
  pipeInUse = true;
  guard();
  stopListening();
}

/** Whether a signal would end the process at once, with no time for {@link beforeStopping}. */
export const mayStopUnheard = (): boolean => pipeInUse;

/** Sets what is still to be written if a signal ends the command. */
export function beforeStopping(work: (() => void) | undefined): void {
  lastWork = work;
}

/** Call it before the file is made. */
export function addUnfinished(temporary: string): void {
  temporaries.add(temporary);
  guard();
}

export function dropUnfinished(temporary: string): void {
  temporaries.delete(temporary);
}

/** Removes what was written of files that are not complete. */
export function discardOutputs(): void {
  for (const temporary of temporaries) if (existsSync(temporary)) rmSync(temporary);
  temporaries.clear();
  sweeper?.stdin?.destroy();
  sweeper = undefined;
  stopListening();
}
