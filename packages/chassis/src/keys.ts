/** The keys of the set, and scripts that press them. */
import { InputError } from "@tv/sim";
import { unknownName } from "./nearest.js";

const LONGEST_WAIT_SECONDS = 24 * 3600;

/** The remote control's keys, with their RC-5 commands in system 0 (television). */
export const REMOTE_KEYS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(Array.from({ length: 10 }, (_, digit) => [digit, digit])),
  digits: 10,
  standby: 12,
  mute: 13,
  preference: 14,
  info: 15,
  "volume+": 16,
  "volume-": 17,
  "brightness+": 18,
  "brightness-": 19,
  "saturation+": 20,
  "saturation-": 21,
  "channel+": 32,
  "channel-": 33,
  previous: 34,
  sleep: 38,
  hold: 41,
  subpage: 42,
  size: 43,
  reveal: 44,
  cancel: 45,
  mix: 46,
  yellow: 50,
  blue: 52,
  index: 53,
  green: 54,
  red: 55,
  av: 56,
  captions: 58,
  text: 60,
  tv: 63,
  up: 80,
  down: 81,
  menu: 82,
  exit: 83,
  left: 85,
  right: 86,
  ok: 87,
};

/** The keys on the front of the set, with the voltage that each takes from its resistor ladder. */
export const PANEL_KEYS: Readonly<Record<string, number>> = {
  "panel:standby": 0,
  "panel:channel+": 0.45,
  "panel:channel-": 0.9,
  "panel:volume+": 1.35,
  "panel:volume-": 1.8,
  "panel:menu": 2.25,
};

/** Other names that handsets print on the same keys. */
const ALIASES: Readonly<Record<string, string>> = {
  power: "standby",
  display: "info",
  "vol+": "volume+",
  "vol-": "volume-",
  "ch+": "channel+",
  "ch-": "channel-",
  "p+": "channel+",
  "p-": "channel-",
  cyan: "blue",
  cc: "captions",
};

const RC5_SYSTEMS = 32;
const RC5_COMMANDS = 128;

export type Key = { readonly system: number; readonly command: number } | { readonly volts: number };

/** A key by its name in any letter case, or any RC-5 code as `SYSTEM:COMMAND` in decimal. */
export function keyNamed(text: string): Key {
  const lower = text.toLowerCase();
  const name = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
  if (Object.hasOwn(REMOTE_KEYS, name)) return { system: 0, command: REMOTE_KEYS[name] };
  if (Object.hasOwn(PANEL_KEYS, name)) return { volts: PANEL_KEYS[name] };
  if (/^\d+:\d+$/.test(name)) {
    const [system, command] = name.split(":").map(Number);
    if (system < RC5_SYSTEMS && command < RC5_COMMANDS) return { system, command };
    throw new InputError(`"${text}" is no RC-5 code: systems go up to 31, and commands to 127`);
  }
  if (/^\d{2,6}$/.test(name)) throw new InputError(`unknown key "${text}"; did you mean "${[...name].join(" ")}"?`);
  throw unknownName("key", text, [...Object.keys(REMOTE_KEYS), ...Object.keys(PANEL_KEYS)]);
}

/** The steps of a script such as `text 1 0 1 +2s mix`: key names, and waits as seconds. */
export function parseKeys(script: string): (string | number)[] {
  return script
    .split(/[\s,]+/)
    .filter((word) => word !== "")
    .map((word) => {
      const wait = /^\+(\d+\.?\d*|\.\d+)(m?)s$/i.exec(word);
      if (wait) {
        const seconds = Number(wait[1]) / (wait[2] ? 1000 : 1);
        if (seconds > LONGEST_WAIT_SECONDS) throw new InputError(`"${word}" is too long; a wait may last up to a day`);
        return seconds;
      }
      if (word.startsWith("+")) throw new InputError(`"${word}" is no wait; write it as +2s or +500ms`);
      keyNamed(word);
      return word;
    });
}
