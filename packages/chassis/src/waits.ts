/** What a set's firmware is waiting for, and which line of a set file would supply it. */
import type { Machine } from "./machine.js";
import { explainCalls } from "./waits/i2c.js";
import { explainKeys } from "./waits/keys.js";
import { findLoop } from "./waits/loop.js";
import { explainLoop } from "./waits/polling.js";
import type { RunLog } from "./waits/run-log.js";
import { mayBeStuck } from "./waits/suspicion.js";
import { Twin } from "./waits/twin.js";
import { byAddress, lineOf, secondsText, timesText, type Namer, type Wait } from "./waits/wait.js";

export type { Wait };

/** A shorter stay in one loop is no wait. */
const LEAST_SECONDS = 0.02;
/** A terminal and a UART understand each other within this share of their rate. */
const BAUD_TOLERANCE = 0.05;

function polling(twin: Twin, log: RunLog, place: Namer): Wait | undefined {
  const { clock } = twin.original.circuit;
  if ((clock.now - log.start) / clock.hz < LEAST_SECONDS) return undefined;
  const loop = mayBeStuck(twin.original, log) && findLoop(twin, "present");
  if (!loop) return undefined;
  // A sleeping CPU has no loop, and is found where it fell asleep.
  const inside = new Set([...loop.own, ...loop.routines, twin.original.chip.cpu?.pc]);
  const elsewhere = [...log.lastSeen].filter(([pc]) => !inside.has(pc));
  const seconds = (clock.now - elsewhere.reduce((last, [, tick]) => Math.max(last, tick), log.start)) / clock.hz;
  return seconds < LEAST_SECONDS ? undefined : explainLoop(twin, loop, seconds, place);
}

/** The loop in which the watchdog finds the firmware is that of the last moments before a twin's next reset. */
function loopBeforeReset(twin: Twin, period: number, place: Namer): Wait | undefined {
  const { machine, cpu } = twin.from("present");
  const { clock } = machine.circuit;
  const resets = [0, 1].map(() => {
    cpu.step();
    cpu.stopAt([0]);
    return machine.run({ seconds: 2 * period }) === "address" ? clock.now : NaN;
  });
  const seconds = (resets[1] - resets[0]) / clock.hz;
  if (!(seconds > 0)) return undefined;
  twin.from("present").machine.runTo(resets[1] - clock.ticks(seconds / 2));
  const loop = findLoop(twin, machine.save(), seconds / 4);
  return loop && explainLoop(twin, loop, seconds / 2, place, seconds / 4);
}

function watchdog(twin: Twin, log: RunLog, place: Namer): Wait[] {
  const { count, first, pc } = log.watchdog;
  const { clock } = twin.original.circuit;
  if (count === 0) return [];
  const seconds = (clock.now - first) / clock.hz;
  const cause = loopBeforeReset(twin, (clock.now - log.start) / clock.hz / count, place);
  const advice = cause ? "before each, it is waiting" : "the firmware does not reload it there";
  const message = `resets by the watchdog: ${count} in the last ${secondsText(seconds)}, the last near ${place(pc)}; ${advice}`;
  return [{ kind: "watchdog", message, pc, seconds, pins: [] }, ...(cause ? [cause] : [])];
}

function serial({ terminal, chip, seconds }: Machine): Wait[] {
  if (!terminal) return [];
  const { baud, misframed, rxd, txd } = terminal;
  const own = chip.serial?.pins.txd === txd && chip.serial.format.mode > 0 ? chip.serial.baud("transmitter") : 0;
  const differs = baud !== undefined && own > 0 && Math.abs(own / baud - 1) > BAUD_TOLERANCE;
  if (!differs && misframed === 0) return [];
  const supply = differs ? { serial: { baud: Math.round(own) } } : undefined;
  const message = supply
    ? `the terminal is at ${baud} baud, but the UART is at ${Math.round(own)}; check the "crystal", or give ${lineOf(supply)}`
    : `a frame on ${txd.name} lacked its stop bit ${timesText(misframed)}; check the "crystal" and the terminal's "baud"`;
  return [
    { kind: "serial", message, pc: chip.cpu?.pc ?? 0, seconds, pins: [rxd.name, txd.name], ...(supply && { supply }) },
  ];
}

/**
 * Says what the firmware is waiting for, from what the set noted as it ran and from trials on a second set that is made
 * alike. The set itself does not change.
 * @param place - Names an address of the program; by default, in hex.
 */
export function explainWaits(machine: Machine, place: (pc: number) => string = byAddress): Wait[] {
  const { log } = machine;
  if (!log) return [];
  const twin = new Twin(machine);
  const resets = watchdog(twin, log, place);
  const calls = explainCalls(twin, log, place);
  const loop = resets.length > 1 ? undefined : polling(twin, log, place);
  // A loop that calls an address again and again is waiting for the device, not for SDA.
  const isRetry = calls.some(({ pins }) => loop?.kind === "flag" || loop?.pins.some((pin) => pins.includes(pin)));
  const stuck = isRetry ? undefined : loop;
  // Firmware that is stuck reads no keys, wherever they are.
  const keys = resets.length > 1 || stuck?.kind === "flag" ? [] : explainKeys(twin, log, stuck ?? calls.at(0));
  return [...resets, ...(stuck ? [stuck] : []), ...calls, ...keys, ...serial(machine)];
}
