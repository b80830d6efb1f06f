/** Where the settings lie in the EEPROM. */
import { commonest, eepromEffect, type Effect } from "./effects.js";
import type { FoundKey } from "./keys.js";

const BLANK = 0xff;
/** A key that fills this many blank bytes writes a whole record, not only its own setting. */
const LEAST_RECORD = 4;
/** Of the keys that store anything, this share change a byte that is a checksum. */
const CHECKSUM_SHARE = 0.7;

const isFirstWrite = ({ kind, before }: Effect): boolean => kind === "eeprom" && before === BLANK;

/**
 * Firmware that finds its EEPROM blank may write all its defaults with the first change. What most keys then write is a
 * byte's default, and the result tells each key's effects against those.
 */
export function overDefaults(
  keys: readonly FoundKey[],
): <Found extends { readonly effects: readonly Effect[] }>(found: Found) => Found {
  const records = keys
    .map(({ effects }) => effects.filter(isFirstWrite))
    .filter(({ length }) => length >= LEAST_RECORD);
  const defaults = new Map<number | undefined, number | undefined>();
  for (const { address } of records.flat()) {
    const [value, count] = commonest(records.map((record) => record.find((it) => it.address === address)?.after));
    if (count > 1) defaults.set(address, value);
  }
  const rebased = (effect: Effect): Effect[] => {
    const { address = 0, after = 0 } = effect;
    const before = isFirstWrite(effect) ? defaults.get(address) : undefined;
    return before === undefined ? [effect] : before === after ? [] : [eepromEffect(address, before, after)];
  };
  return (found) => ({ ...found, effects: found.effects.flatMap(rebased) });
}

/** A byte of the settings memory, and the keys that change it. */
export interface StoredByte {
  readonly address: number;
  readonly commands: readonly number[];
  /** Nearly every key that stores anything changes it. */
  readonly isChecksum: boolean;
}

export function storedBytes(keys: readonly FoundKey[]): StoredByte[] {
  const addressesOf = ({ effects }: FoundKey): number[] =>
    effects.flatMap(({ kind, address = 0 }) => (kind === "eeprom" ? [address] : []));
  const storing = keys.filter((key) => addressesOf(key).length > 0);
  const bytes = [...new Set(storing.flatMap(addressesOf))]
    .sort((a, b) => a - b)
    .map((address) => ({
      address,
      commands: storing.filter((key) => addressesOf(key).includes(address)).map(({ command }) => command),
    }));
  const isShared = ({ commands }: (typeof bytes)[number]): boolean =>
    commands.length >= Math.max(3, CHECKSUM_SHARE * storing.length);
  // A setting that many keys change, such as the channel, is still left alone by some key that stores another.
  const isChecksum = (byte: (typeof bytes)[number]): boolean =>
    isShared(byte) &&
    !bytes.every(isShared) &&
    bytes.every(({ commands }) => commands.some((it) => byte.commands.includes(it)));
  return bytes.map((byte) => ({ ...byte, isChecksum: isChecksum(byte) }));
}
