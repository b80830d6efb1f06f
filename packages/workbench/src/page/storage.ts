/** What is kept in the browser's storage. docs/browser.md has the format. */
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

/** One record of settings. Without storage they last as long as the page. A later release's record is left alone. */
export class Stored<Settings extends object> {
  value: Partial<Settings> = {};
  readonly #key: string;
  #ours = true;

  constructor(key: string, schema: v.GenericSchema<unknown, Settings>) {
    this.#key = key;
    try {
      const record = v.parse(v.looseObject({ version: v.number() }), JSON.parse(localStorage.getItem(key) ?? ""));
      this.#ours = record.version <= VERSION;
      if (record.version === VERSION) this.value = v.parse(schema, record);
    } catch {
      this.value = {};
    }
  }

  change(changes: Partial<Settings>): void {
    const before = JSON.stringify(this.value);
    this.value = { ...this.value, ...changes };
    if (!this.#ours || JSON.stringify(this.value) === before) return;
    try {
      localStorage.setItem(this.#key, JSON.stringify({ version: VERSION, ...this.value }));
    } catch {
      this.#ours = false;
    }
  }
}

export const pageSettings = (): Stored<PageSettings> => new Stored(PREFIX, PAGE_SETTINGS);
export const demoSettings = (demo: string): Stored<DemoSettings> => new Stored(`${PREFIX}:${demo}`, DEMO_SETTINGS);
