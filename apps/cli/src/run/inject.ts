import type { Machine } from "@tv/chassis";
import type { TimedAction } from "@tv/session";
import { InputError } from "@tv/sim";
import { secondsIn } from "../flags.js";
import { onFile } from "../io/errors.js";
import { tell } from "../io/terminal.js";

/** What `--inject` does, and when. Its times count from now. */
export async function injections(machine: Machine, texts: readonly string[]): Promise<TimedAction[]> {
  const { i2c } = machine;
  if (!i2c || texts.length === 0) return [];
  const { parseInjection } = await import("@tv/debugger");
  i2c.master.watch(({ acknowledged }) => {
    if (!acknowledged) tell(`the transfer injected at ${machine.seconds.toFixed(3)} s was not acknowledged`);
  });
  return texts.map((text) => {
    const [, time = "", transfer] = /^\s*\+?(\S+)\s(.*)$/.exec(text) ?? [];
    const seconds = secondsIn(time);
    if (seconds === undefined)
      throw new InputError(`--inject: give a time and then the transfer, as "2s A0 10 FF", not "${text}"`);
    onFile("--inject", () => parseInjection(transfer, i2c.devices));
    // It is read again at its time, since the bits that it does not name are taken as they are then.
    const act = (): void => parseInjection(transfer, i2c.devices).forEach((request) => i2c.master.send(request));
    return { name: `--inject "${text}"`, seconds, act };
  });
}
