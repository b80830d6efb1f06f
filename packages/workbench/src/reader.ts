/** The page on which recordings are read: tapes, T42, TTI and transport streams in; pages and subtitles out. */
import { h } from "preact";
import { reach } from "./page/far.js";
import { show } from "./page/show.js";
import { Desk, type FarReader } from "./reader/desk.js";
import { ReaderPage } from "./reader/reader-page.js";
import styles from "./styles/reader.css?raw";

/**
 * Fills `root` with the reader.
 * @param worker - A module worker that has called `hostReader`.
 * @param home - Where the logo leads.
 */
export function showReader(root: Element, worker: Worker, home = "./"): Promise<void> {
  return show(root, worker, [styles], async (settings) => {
    const reader: FarReader = reach(worker);
    const desk = new Desk(reader, await reader.alphabets());
    return h(ReaderPage, { desk, home, settings });
  });
}
