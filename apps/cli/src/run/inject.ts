import type { Machine } from "@tv/chassis";
import type { TimedAction } from "@tv/session";
import { InputError } from "@tv/sim";
import { secondsIn } from "../flags.js";
import { onFile } from "../io/errors.js";
import { tell } from "../io/terminal.js";

/** What `--inject` does, and when. Its times count from now. */
export async function injections(machine: Machine, texts: readonly string[]): Promise<TimedAction[]> {
  if (machine.buses.length === 0 || texts.length === 0) return [];
  const { injector } = await import("@tv/debugger");
  for (const { master } of machine.buses) {
    master.watch(({ acknowledged }) => {
      if (!acknowledged) tell(`the transfer injected at ${machine.seconds.toFixed(3)} s was not acknowledged`);
    });
  }
  return texts.map((text) => {
    const [, time = "", transfer] = /^\s*\+?(\S+)\s(.*)$/.exec(text) ?? [];
    const seconds = secondsIn(time);
    if (seconds === undefined)
      throw new InputError(`--inject: give a time and then the transfer, as "2s A0 10 FF", not "${text}"`);
    return { name: `--inject "${text}"`, seconds, act: onFile("--inject", () => injector(machine, transfer)) };
  });
}
