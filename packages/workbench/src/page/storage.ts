/** What is kept in the browser's storage. docs/browser.md has the format. */
import { mergeEeprom } from "@tv/session/core";
import { hex } from "@tv/sim";
import * as v from "valibot";

const VERSION = 1;
const PREFIX = "tv-workbench";

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];
export const RECEPTION_LIMITS = {
  noise: [0, 0.25],
  echo: [-0.8, 0.8],
  echoSeconds: [0.1e-6, 3e-6],
  detuneHz: [-2.5e6, 2.5e6],
} as const;

/** A value that is damaged counts as absent, and the others still hold. */
const loose = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.SchemaWithFallback<v.OptionalSchema<Schema, undefined>, undefined> => v.fallback(v.optional(schema), undefined);
const within = ([least, most]: readonly [number, number]): v.GenericSchema<number> =>
  v.pipe(v.number(), v.toMinValue(least), v.toMaxValue(most));

const PAGE_SETTINGS = v.object({
  theme: loose(v.picklist(["light", "dark"])),
  inside: loose(v.boolean()),
  tab: loose(v.string()),
});

const DEMO_SETTINGS = v.object({
  part: loose(v.string()),
  speed: loose(v.picklist(SPEEDS)),
  reception: loose(
    v.object({
      noise: within(RECEPTION_LIMITS.noise),
      echo: within(RECEPTION_LIMITS.echo),
      echoSeconds: within(RECEPTION_LIMITS.echoSeconds),
      detuneHz: within(RECEPTION_LIMITS.detuneHz),
    }),
  ),
  eeprom: loose(v.pipe(v.string(), v.regex(/^([\dA-F]{2})+$/))),
});

export type PageSettings = v.InferOutput<typeof PAGE_SETTINGS>;
export type DemoSettings = v.InferOutput<typeof DEMO_SETTINGS>;

/** An EEPROM's bytes as they are stored, and back. */
export const eepromText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte)).join("");
export const eepromBytes = (text = ""): Uint8Array =>
  Uint8Array.from(text.match(/../g) ?? [], (it) => parseInt(it, 16));

/** For the members that have parts: what to store when this tab's value changes, and another's is stored. */
type Mergers<Settings> = {
  readonly [Key in keyof Settings]?: (
    before?: Settings[Key],
    now?: Settings[Key],
    stored?: Settings[Key],
  ) => Settings[Key];
};

/**
 * One record of settings. Other tabs share it, so a change writes only what changed here, over what is stored now.
 * Without storage the settings last as long as the page. A later release's record is left alone.
 */
export class Stored<Settings extends object> {
  /** As this tab has them. */
  value: Partial<Settings>;
  readonly #key: string;
  readonly #schema: v.GenericSchema<unknown, Settings>;
  readonly #mergers: Mergers<Settings>;
  #ours = true;

  constructor(key: string, schema: v.GenericSchema<unknown, Settings>, mergers: Mergers<Settings> = {}) {
    this.#key = key;
    this.#schema = schema;
    this.#mergers = mergers;
    this.value = this.#read();
  }

  change(changes: Partial<Settings>): void {
    const before = this.value;
    this.value = { ...before, ...changes };
    const keys = Object.keys(changes) as (keyof Settings)[];
    const changed = keys.filter((key) => JSON.stringify(changes[key]) !== JSON.stringify(before[key]));
    if (changed.length === 0) return;
    const record = this.#read();
    for (const key of changed)
      record[key] = this.#mergers[key]?.(before[key], changes[key], record[key]) ?? changes[key];
    try {
      if (this.#ours) localStorage.setItem(this.#key, JSON.stringify({ version: VERSION, ...record }));
    } catch {
      this.#ours = false;
    }
  }

  #read(): Partial<Settings> {
    try {
      const text = localStorage.getItem(this.#key) ?? "";
      const record = v.parse(v.looseObject({ version: v.number() }), JSON.parse(text));
      this.#ours &&= record.version <= VERSION;
      return record.version === VERSION ? v.parse(this.#schema, record) : {};
    } catch {
      return {};
    }
  }
}

export const pageSettings = (): Stored<PageSettings> => new Stored(PREFIX, PAGE_SETTINGS);
export const demoSettings = (demo: string): Stored<DemoSettings> =>
  new Stored(`${PREFIX}:${demo}`, DEMO_SETTINGS, {
    eeprom: (before, now, stored) =>
      eepromText(mergeEeprom(eepromBytes(before), eepromBytes(now), eepromBytes(stored))),
  });
