/** Names for what was found, from the standards and from what the screen says. */
import { REMOTE_KEYS, type PictureDescription } from "@tv/chassis";
import { hex } from "@tv/sim";
import { signatureOf, type Effect } from "./effects.js";
import type { FoundKey } from "./keys.js";
import type { FoundRemote } from "./remote.js";

/** The words that sets show for their controls. */
const CONTROLS = {
  volume: /\bvol|laut/i,
  brightness: /\bbri|\bhell|\blumi/i,
  contrast: /\b[ck]ontr/i,
  colour: /\bcol|\bsat|\bfarb|\bcoul/i,
  tint: /\btint|\bhue/i,
} as const;

/** The control that a key's screen names, if it names just one. */
function controlOf(effects: readonly Effect[]): keyof typeof CONTROLS | undefined {
  const shown = effects.find(({ kind, text }) => kind === "screen" && text.startsWith("shows"))?.text ?? "";
  const named = Object.entries(CONTROLS).filter(([, words]) => words.test(shown));
  return named.length === 1 ? (named[0][0] as keyof typeof CONTROLS) : undefined;
}

/** Such as `volume+`, for a key that shows a control and takes a level up or down. */
function nameByEffects(effects: readonly Effect[]): string | undefined {
  const control = controlOf(effects);
  const steps = effects
    .filter(({ kind }) => kind === "pwm" || kind === "eeprom")
    .map(({ before = 0, after = 0 }) => after - before);
  const step = steps.find((it) => Math.abs(it) <= 8);
  return control && step ? `${control}${step > 0 ? "+" : "-"}` : undefined;
}

/** RC-5 gives its television's commands their meanings; any other key is named by what it shows, or by its command. */
export function nameKeys({ protocol, address }: FoundRemote, keys: readonly FoundKey[]): string[] {
  const standard = protocol === "rc5" && address === 0 ? Object.entries(REMOTE_KEYS) : [];
  const names: string[] = [];
  for (const { address, command, effects } of keys) {
    const name =
      (address === undefined ? standard.find(([, code]) => code === command)?.[0] : undefined) ??
      nameByEffects(effects);
    const numbered = ["key", ...(address === undefined ? [] : [hex(address)]), hex(command)].join("-").toLowerCase();
    names.push(name === undefined || names.includes(name) ? numbered : name);
  }
  return names;
}

/** The PWMs that move as the screen names a picture control. */
export function pictureControlsOf(
  all: readonly { readonly effects: readonly Effect[] }[],
): PictureDescription | undefined {
  const pins = all.flatMap(({ effects }) => {
    const [control, moved] = [controlOf(effects), effects.filter(({ kind }) => kind === "pwm")];
    return control && control !== "volume" && moved.length === 1 ? [[control, moved[0].pin]] : [];
  });
  return pins.length > 0 ? (Object.fromEntries(pins) as PictureDescription) : undefined;
}

/** A panel key has the name of the remote control's key that does the same. */
export function namePanel<Key extends { readonly effects: readonly Effect[] }>(
  panel: readonly Key[],
  remote: readonly (FoundKey & { readonly name: string })[],
): (Key & { name: string })[] {
  const gist = (effects: readonly Effect[]): string =>
    signatureOf(effects.filter(({ kind }) => kind !== "pwm" && kind !== "i2c")) || signatureOf(effects);
  const names: string[] = [];
  return panel.map((key, index) => {
    // Of `2`, `up` and `channel+`, the longest says most.
    const alike = remote
      .filter(({ effects }) => gist(effects) === gist(key.effects))
      .map(({ name }) => name)
      .sort((a, b) => b.length - a.length);
    const name = [...alike, nameByEffects(key.effects)].find((it) => it && !names.includes(it));
    return { name: (names[index] = name ?? `key-${index + 1}`), ...key };
  });
}
