import { expose } from "comlink";
import { Host, type Demos } from "./worker/host.js";

export type { Demos };

/**
 * Runs demos for a page. Call it at the top of a module worker, and give that worker to the page.
 * @param unlisted - Those that have a page, but no place in the index.
 */
export function hostDemos(demos: Demos, unlisted: Demos = {}): void {
  expose(new Host(demos, unlisted));
}
