/** How one trial differs from another, as a person at the set would tell it. */
import { hex } from "@tv/sim";
import type { Bench, Outcome, Transfer } from "./bench.js";

/** Something that a key did. */
export interface Effect {
  readonly kind: "screen" | "i2c" | "eeprom" | "pwm" | "pin" | "serial" | "register";
  readonly text: string;
  /** An EEPROM byte's address, or an I2C device's, of 8 bits. */
  readonly address?: number;
  readonly pin?: string;
  /** An EEPROM byte, a PWM's share of high time, or a pin's level. */
  readonly before?: number;
  readonly after?: number;
}

const MOST_SHOWN = { rows: 4, writes: 4, bytes: 8, characters: 80 };

const wordsOf = (rows: readonly string[]): string[] =>
  rows.map((row) => row.trim().replace(/\s+/g, " ")).filter(Boolean);
const more = (count: number, most: number): string => (count > most ? ` and ${count - most} more` : "");

function screenEffects({ screens }: Outcome, usual: Outcome): Effect[] {
  for (const [moment, rows] of screens.entries()) {
    const [now, before] = [rows, usual.screens[moment]].map(wordsOf);
    const shown = [...new Set(now.filter((row) => !before.includes(row)))];
    const quoted = shown.slice(0, MOST_SHOWN.rows).map((row) => `"${row}"`);
    if (shown.length > 0)
      return [{ kind: "screen", text: `shows ${quoted.join(", ")}${more(shown.length, MOST_SHOWN.rows)}` }];
    const gone = before.find((row) => !now.includes(row));
    if (gone) return [{ kind: "screen", text: `takes "${gone}" off the screen` }];
  }
  return [];
}

function writeEffects({ tv }: Bench, { transfers }: Outcome, usual: Outcome): Effect[] {
  const textOf = ({ bytes }: Transfer): string =>
    bytes
      .slice(0, MOST_SHOWN.bytes)
      .map((byte) => hex(byte))
      .join(" ") + (bytes.length > MOST_SHOWN.bytes ? " …" : "");
  const keyOf = ({ bus, address, bytes }: Transfer): string => [bus, address, ...bytes].join();
  const known = new Set(usual.transfers.map(keyOf));
  const byDevice = new Map<number, Set<string>>();
  for (const transfer of transfers) {
    const { bus, address, reading, bytes } = transfer;
    const isStore = tv.eeprom && tv.buses[bus].eeproms.includes(tv.eeprom) && tv.eeprom.addresses.includes(address);
    if (reading || bytes.length === 0 || isStore || known.has(keyOf(transfer))) continue;
    byDevice.set(2 * address, (byDevice.get(2 * address) ?? new Set<string>()).add(textOf(transfer)));
  }
  return [...byDevice].map(([address, writes]) => ({
    kind: "i2c",
    text: `writes ${[...writes].slice(0, MOST_SHOWN.writes).join(", ")}${more(writes.size, MOST_SHOWN.writes)} to I2C ${hex(address)}H`,
    address,
  }));
}

export function eepromEffect(address: number, before: number, after: number): Effect {
  return {
    kind: "eeprom",
    text: `EEPROM ${hex(address, 4)}H: ${hex(before)}H to ${hex(after)}H`,
    address,
    before,
    after,
  };
}

function eepromEffects({ eeprom }: Outcome, usual: Outcome): Effect[] {
  const effects: Effect[] = [];
  eeprom.forEach((after, address) => {
    const before = usual.eeprom[address];
    if (after !== before) effects.push(eepromEffect(address, before, after));
  });
  return effects;
}

function pwmEffects({ tv }: Bench, { dacs }: Outcome, usual: Outcome): Effect[] {
  const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;
  return dacs.flatMap((after, index): Effect[] => {
    const [before, pin] = [usual.dacs[index], tv.chip.dacs?.[index].pin?.name];
    return after === before
      ? []
      : [{ kind: "pwm", text: `PWM on ${pin}: ${percent(before)} to ${percent(after)}`, pin, before, after }];
  });
}

function pinEffects(bench: Bench, { ports }: Outcome, usual: Outcome): Effect[] {
  const { buses, terminal } = bench.tv;
  const lines = [...buses.flatMap(({ scl, sda }) => [scl, sda]), terminal?.txd];
  const busPins = [...lines.map((pin) => pin?.name), ...bench.scanned];
  return bench.pins.flatMap((pin): Effect[] => {
    const index = bench.ports.findIndex(({ name }) => pin.startsWith(name));
    const [now, then] = [ports[index], usual.ports[index]];
    const bitOf = (byte: number): number => (byte >> Number(pin.at(-1))) & 1;
    const moved = (port: typeof now): boolean => bitOf(port.high & port.low) === 1;
    const [before, after] = [bitOf(then.last), bitOf(now.last)];
    if (busPins.includes(pin) || (moved(then) ? moved(now) : !moved(now) && before === after)) return [];
    const change = moved(then) ? "stops moving" : before === after ? "pulses" : `goes ${after ? "high" : "low"}`;
    return [{ kind: "pin", text: `${pin} ${change}`, pin, before, after }];
  });
}

function serialEffects({ serial }: Outcome, usual: Outcome): Effect[] {
  return serial === usual.serial
    ? []
    : [{ kind: "serial", text: `sends ${JSON.stringify(serial.slice(0, MOST_SHOWN.characters))}` }];
}

function registerEffects({ registers }: Bench, outcome: Outcome, usual: Outcome): Effect[] {
  return registers.flatMap(({ name, fields }, index): Effect[] => {
    const [before, after] = [usual.registers[index], outcome.registers[index]];
    const changed = fields
      .filter(({ mask }) => (before ^ after) & mask)
      .map((it) => `${it.name}=${(after & it.mask) >> it.shift}`);
    return before === after
      ? []
      : [{ kind: "register", text: `${name} ${changed.join(" ") || `${hex(after)}H`}`, before, after }];
  });
}

/** What a trial did that the usual one did not. The display's registers are told only if its text is the same. */
export function effectsOf(bench: Bench, outcome: Outcome, usual: Outcome): Effect[] {
  const screen = screenEffects(outcome, usual);
  return [
    ...(screen.length > 0 ? screen : registerEffects(bench, outcome, usual)),
    ...writeEffects(bench, outcome, usual),
    ...pwmEffects(bench, outcome, usual),
    ...pinEffects(bench, outcome, usual),
    ...serialEffects(outcome, usual),
    ...eepromEffects(outcome, usual),
  ];
}

export const signatureOf = (effects: readonly Effect[]): string => effects.map(({ text }) => text).join();

/** The commonest of some values, and how often it comes. */
export function commonest<Value>(values: Iterable<Value>): [value: Value | undefined, count: number] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce<[Value | undefined, number]>((best, it) => (it[1] > best[1] ? it : best), [undefined, 0]);
}
