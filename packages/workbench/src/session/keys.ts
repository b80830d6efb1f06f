/** The keys of a set as the page shows them. */
import { PANEL_KEYS, REMOTE_KEYS, type Machine } from "@tv/chassis";
import type { Demo } from "../demo.js";

const PANEL_PREFIX = "panel:";
const USUAL = { remote: Object.keys(REMOTE_KEYS), panel: Object.keys(PANEL_KEYS) };

export interface KeyLayout {
  /** The keys of a remote control or a panel that is not the usual one. An empty list means that there is none. */
  readonly remote?: readonly string[];
  readonly panel?: readonly string[];
  /** What is printed on the remote control. */
  readonly protocol: string;
  /** The usual keys that do nothing here, each with the reason. */
  readonly unused: Readonly<Partial<Record<string, string>>>;
}

/** A demo's own handset gets only the keys that it lists. */
export function pressKeys({ handset }: Demo, machine: Machine, keys: string): void {
  if (!handset) return machine.press(keys);
  for (const key of keys.split(" ")) if (handset.keys.includes(key)) handset.press(machine, key);
}

function hasKey({ controls }: Machine, key: string): boolean {
  try {
    return controls.find(key) !== "";
  } catch {
    return false;
  }
}

/** @param isDemosProgram - Other firmware may have a use for any key. */
export function keyLayout({ handset, whyUnused }: Demo, machine: Machine, isDemosProgram: boolean): KeyLayout {
  const { controls, set, board } = machine;
  const reason = (key: string): string | undefined => {
    const works = handset ? handset.keys.includes(key) : hasKey(machine, key);
    return (
      (isDemosProgram ? whyUnused?.(key, board.part) : undefined) ?? (works ? undefined : "the set has no such key")
    );
  };
  const unused = Object.fromEntries(USUAL.remote.map((key) => [key, reason(key)]));
  if (handset) return { panel: [], protocol: "RC-5", unused };
  const own = (keys: string[], usual: string[]): string[] | undefined =>
    keys.length === usual.length && keys.every((key) => usual.includes(key)) ? undefined : keys;
  const isOnPanel = (key: string): boolean => key.startsWith(PANEL_PREFIX);
  const protocol = set.remote?.protocol ?? "";
  return {
    remote: own(
      controls.keys.filter((key) => !isOnPanel(key)),
      USUAL.remote,
    ),
    panel: own(controls.keys.filter(isOnPanel), USUAL.panel),
    protocol: protocol.toUpperCase().replace(/^RC(?=\d)/, "RC-"),
    unused,
  };
}
