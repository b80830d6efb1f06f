/** The keys of the default set, and scripts that press any set's keys. */
import { InputError } from "@tv/sim";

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

/** What tells a key on the set from the remote control's key of the same name. */
export const PANEL_PREFIX = "panel:";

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
  volumeup: "volume+",
  volumedown: "volume-",
  channelup: "channel+",
  channeldown: "channel-",
  cyan: "blue",
  cc: "captions",
};

/** A name in lower case, and then the other names that handsets and LIRC files give the same key. */
export function namesFor(key: string): string[] {
  const name = key.toLowerCase();
  const usual = Object.hasOwn(ALIASES, name) ? ALIASES[name] : name;
  const names = [name, usual, ...Object.keys(ALIASES).filter((alias) => ALIASES[alias] === usual)];
  return [...names, ...names.map((each) => `key_${each}`)];
}

/** One word of a script: a key, a key that is held for some seconds, or a wait. */
export interface KeyStep {
  readonly key?: string;
  readonly seconds?: number;
}

function secondsIn(word: string, time: string, advice: string): number {
  const parts = /^(\d+\.?\d*|\.\d+)(m?)s$/i.exec(time);
  if (!parts) throw new InputError(`"${word}" is ${advice}`);
  const seconds = Number(parts[1]) / (parts[2] ? 1000 : 1);
  if (seconds > LONGEST_WAIT_SECONDS) throw new InputError(`"${word}" is too long; a wait may last up to a day`);
  return seconds;
}

/** Reads `mix`, `volume+*2s` or `+500ms`. */
export function keyStep(word: string): KeyStep {
  if (/^\+[^*]/.test(word)) return { seconds: secondsIn(word, word.slice(1), "no wait; write it as +2s or +500ms") };
  const star = word.lastIndexOf("*");
  if (star < 1 || star === word.length - 1) return { key: word };
  const key = word.slice(0, star);
  return { key, seconds: secondsIn(word, word.slice(star + 1), `no held key; write it as ${key}*2s or ${key}*500ms`) };
}

/** The words of a script such as `text 1 0 1 +2s mix`. */
export const wordsOf = (script: string): string[] => script.split(/[\s,]+/).filter((word) => word !== "");
