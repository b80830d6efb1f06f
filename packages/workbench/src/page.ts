/** The pages of a site of demos. Each takes a module worker that has called `hostDemos`, and brings its own styles. */
import { h } from "preact";
import { Bench, BenchContext } from "./page/bench.js";
import { reach } from "./page/far.js";
import { Masthead } from "./page/masthead.js";
import { Shelf } from "./page/shelf.js";
import { show } from "./page/show.js";
import { Workbench } from "./page/workbench.js";
import inside from "./styles/inside.css?raw";
import remote from "./styles/remote.css?raw";
import scope from "./styles/scope.css?raw";
import television from "./styles/television.css?raw";
import terminal from "./styles/terminal.css?raw";
import views from "./styles/views.css?raw";
import type { Host } from "./worker/host.js";

const STYLES = [television, terminal, remote, scope, inside, views];

/** Gives a set files as if they were dropped on it, at any time, or says why there are none. */
export type FileFeed = (set: { load: (files: readonly File[]) => void; fail: (message: string) => void }) => void;

/**
 * Fills `root` with one demo's television, remote control and debugger.
 * @param home - Where the logo leads.
 * @param feed - Called once, when the set is on.
 */
export function showWorkbench(
  root: Element,
  worker: Worker,
  demo: string,
  home = "./",
  feed?: FileFeed,
): Promise<void> {
  return show(root, worker, STYLES, async (settings) => {
    const bench = await Bench.open(reach<Host>(worker), demo);
    feed?.({ load: (files) => bench.load(files), fail: (message) => bench.tell(message, true) });
    document.title = `${bench.demo.title} · @tv`;
    return h(BenchContext.Provider, { value: bench }, h(Workbench, { home, settings }));
  });
}

/**
 * Fills `root` with an index of the worker's demos.
 * @param reader - The address of a page that has called `showReader`, if the site has one.
 */
export function showIndex(
  root: Element,
  worker: Worker,
  linkTo: (demo: string) => string,
  reader?: string,
): Promise<void> {
  return show(root, worker, STYLES, async (settings) => {
    const host = reach<Host>(worker);
    const demos = await Promise.all((await host.names()).map((name) => host.describe(name)));
    return [h(Masthead, { home: "./", settings }), h(Shelf, { host, demos, linkTo, reader })];
  });
}
