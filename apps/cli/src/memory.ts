/** Keeps the memory of a long run to that of a short one. V8 would go on enlarging its heaps while it had room. */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** A stream's garbage is short-lived, so it needs no larger young heap than the first. */
export function holdYoungHeap(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
}

/** Frees what passed between threads, which lives long enough to reach the old heap. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as () => void;
  }
  collect();
}
