/** The pages of a site of demos. Each takes a module worker that has called `hostDemos`, and brings its own styles. */
import { h, render, type ComponentChild } from "preact";
import { messageOf } from "./message-of.js";
import { Bench, BenchContext } from "./page/bench.js";
import { reach } from "./page/far.js";
import { Masthead } from "./page/masthead.js";
import { Shelf } from "./page/shelf.js";
import { pageSettings, type PageSettings, type Stored } from "./page/storage.js";
import { Workbench } from "./page/workbench.js";
import base from "./styles/base.css?raw";
import controls from "./styles/controls.css?raw";
import inside from "./styles/inside.css?raw";
import layout from "./styles/layout.css?raw";
import remote from "./styles/remote.css?raw";
import scope from "./styles/scope.css?raw";
import television from "./styles/television.css?raw";
import views from "./styles/views.css?raw";

async function show(
  root: Element,
  worker: Worker,
  make: (settings: Stored<PageSettings>) => Promise<ComponentChild>,
): Promise<void> {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([base, controls, layout, television, remote, scope, inside, views].join(""));
  document.adoptedStyleSheets.push(sheet);
  const settings = pageSettings();
  if (settings.value.theme) document.documentElement.dataset.theme = settings.value.theme;
  const broken = new Promise<never>((_, reject) =>
    worker.addEventListener("error", () => reject(new Error("its worker did not load"))),
  );
  const page = await Promise.race([make(settings), broken]).catch((error: unknown) =>
    h("p", { class: "waiting", role: "alert" }, `The set cannot be switched on: ${messageOf(error)}.`),
  );
  root.replaceChildren();
  render(page, root);
}

/**
 * Fills `root` with one demo's television, remote control and debugger.
 * @param home - Where the logo leads.
 */
export function showWorkbench(root: Element, worker: Worker, demo: string, home = "./"): Promise<void> {
  return show(root, worker, async (settings) => {
    const bench = await Bench.open(reach(worker), demo);
    document.title = `${bench.demo.title} · @tv`;
    return h(BenchContext.Provider, { value: bench }, h(Workbench, { home, settings }));
  });
}

/** Fills `root` with an index of the worker's demos. */
export function showIndex(root: Element, worker: Worker, linkTo: (demo: string) => string): Promise<void> {
  return show(root, worker, async (settings) => {
    const host = reach(worker);
    const demos = await Promise.all((await host.names()).map((name) => host.describe(name)));
    return [h(Masthead, { home: "./", settings }), h(Shelf, { host, demos, linkTo })];
  });
}
