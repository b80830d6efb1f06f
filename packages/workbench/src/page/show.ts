/** What every page does to start: its styles, its theme, and a message if its worker fails. */
import { h, render, type ComponentChild } from "preact";
import { messageOf } from "../message-of.js";
import base from "../styles/base.css?raw";
import controls from "../styles/controls.css?raw";
import layout from "../styles/layout.css?raw";
import { pageSettings, type PageSettings, type Stored } from "./storage.js";

/** @param styles - The page's own, which go over those that all share. */
export async function show(
  root: Element,
  worker: Worker,
  styles: readonly string[],
  make: (settings: Stored<PageSettings>) => Promise<ComponentChild>,
): Promise<void> {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([base, controls, layout, ...styles].join(""));
  document.adoptedStyleSheets.push(sheet);
  const settings = pageSettings();
  if (settings.value.theme) document.documentElement.dataset.theme = settings.value.theme;
  const broken = new Promise<never>((_, reject) =>
    worker.addEventListener("error", () => reject(new Error("its worker did not load"))),
  );
  const page = await Promise.race([make(settings), broken]).catch((error: unknown) =>
    h("p", { class: "waiting", role: "alert" }, `The page cannot start: ${messageOf(error)}.`),
  );
  root.replaceChildren();
  render(page, root);
}
