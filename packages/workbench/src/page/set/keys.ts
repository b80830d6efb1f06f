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

export const works = ({ demo }: Bench, key: string): boolean => demo.keys?.includes(key) ?? true;

/** Puts a key down, and gives the function that lets it go. */
export function pushKey(bench: Bench, key: string): () => void {
  if (bench.status.value.state === "off") return () => {};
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

/** Keys belong to a field that is being typed in, and Enter and the arrows to most things that have the focus. */
function isTaken({ target, key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (ctrlKey || metaKey || altKey || within("select, input:not([type=range], [type=checkbox])")) return true;
  return key === "Enter" ? within("button, a, summary") : key.startsWith("Arrow") && within("input, .inside");
}

/** Makes the keyboard a remote control. */
export function useKeyboard(): void {
  const bench = useBench();
  useEffect(() => {
    const listeners = new AbortController();
    let letGo = (): void => {};
    const down = (event: KeyboardEvent): void => {
      const name = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      if (!Object.hasOwn(SHORTCUTS, name) || isTaken(event) || !works(bench, SHORTCUTS[name])) return;
      event.preventDefault();
      if (event.repeat) return;
      letGo();
      letGo = pushKey(bench, SHORTCUTS[name]);
    };
    addEventListener("keydown", down, listeners);
    for (const type of ["keyup", "blur"]) addEventListener(type, () => letGo(), listeners);
    return () => listeners.abort();
  }, []);
}
