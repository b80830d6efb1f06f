/** A finger on a key, whether it is on the screen or on the keyboard. */
import { useEffect } from "preact/hooks";
import { useBench, type Bench } from "../bench.js";

/** The keyboard's keys, by `KeyboardEvent.key`, and the remote control's keys that they press. */
// prettier-ignore
export const SHORTCUTS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."0123456789"].map((digit) => [digit, digit])),
  ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right", Enter: "ok", Escape: "exit",
  "]": "channel+", "[": "channel-", "+": "volume+", "=": "volume+", "-": "volume-",
  r: "red", g: "green", y: "yellow", b: "blue",
  t: "text", x: "mix", i: "index", h: "hold", "?": "reveal", z: "size", s: "subpage", c: "captions",
  m: "menu", n: "info", q: "mute", a: "av", p: "previous", o: "standby",
};

/** Keys that go on working while they are down. For the others, a long press is one press. */
const REPEATING = /[+-]$|^(up|down|left|right)$/;
const REPEAT_MILLISECONDS = 400;

/** Puts a key down, and gives the function that lets it go. A key that does nothing says why. */
export function pushKey(bench: Bench, key: string): () => void {
  const { state, keys } = bench.status.value;
  const reason = Object.hasOwn(keys.unused, key) && keys.unused[key];
  if (reason) bench.tell(`The ${key} key does nothing here: ${reason}.`);
  if (reason || state === "off") return () => {};
  let held = false;
  const hold = (): void => {
    held = true;
    bench.order(({ session }) => session.hold(key));
  };
  const timer = REPEATING.test(key) ? setTimeout(hold, REPEAT_MILLISECONDS) : undefined;
  bench.pressed.value = key;
  bench.order(({ session }) => session.press(key));
  return () => {
    clearTimeout(timer);
    if (bench.pressed.value === key) bench.pressed.value = undefined;
    if (held) bench.order(({ session }) => session.hold());
    held = false;
  };
}

/** The choosers and buttons around the set, which hand the keyboard back once they have been used. */
const AROUND_THE_SET = ":is(select, button, a):not(.inside *)";

/**
 * Keys belong to a field that is being typed in, and Enter and the arrows to most things that have the focus.
 * @param used - What the pointer last used. It has the focus by accident, and takes no keys.
 */
function isTaken({ target, key, ctrlKey, metaKey, altKey }: KeyboardEvent, used?: Element | null): boolean {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (ctrlKey || metaKey || altKey || within(".inside select, textarea, input:not([type=range], [type=checkbox])"))
    return true;
  if (target === used) return false;
  return key === "Enter"
    ? within("button, a, summary, select")
    : key.startsWith("Arrow") && within("input, select, .inside");
}

/** Makes the keyboard a remote control. */
export function useKeyboard(): void {
  const bench = useBench();
  useEffect(() => {
    const listeners = new AbortController();
    let letGo = (): void => {};
    let used: Element | null | undefined;
    let tabbed = false;
    const use = ({ type, target }: Event): void => {
      if (type === "pointerdown") tabbed = false;
      if (tabbed || !(target instanceof Element)) return;
      used = (target.closest("label")?.control ?? target).closest(AROUND_THE_SET);
    };
    const down = (event: KeyboardEvent): void => {
      const name = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      if (name === "Tab") [tabbed, used] = [true, undefined];
      if (!Object.hasOwn(SHORTCUTS, name) || isTaken(event, used)) return;
      event.preventDefault();
      // Firefox moves a chooser with the arrows even when it is told not to.
      if (used instanceof HTMLElement) used.blur();
      if (event.repeat) return;
      letGo();
      letGo = pushKey(bench, SHORTCUTS[name]);
    };
    for (const type of ["pointerdown", "change"]) addEventListener(type, use, listeners);
    addEventListener("keydown", down, listeners);
    for (const type of ["keyup", "blur"]) addEventListener(type, () => letGo(), listeners);
    return () => listeners.abort();
  }, []);
}
