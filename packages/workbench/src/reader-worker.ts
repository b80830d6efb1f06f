import { expose } from "comlink";
import { Reader } from "./reader/reader.js";
import { dropped } from "./worker/browser-files.js";

/** Reads recordings for a page. Call it at the top of a module worker, and give that worker to `showReader`. */
export function hostReader(): void {
  expose(new Reader(dropped));
}
