/** Recordings for tests, and the results of jobs on them in forms that are easy to compare. */
import { rowText } from "@tv/captions";
import { readFileSync } from "node:fs";
import { collectPages, openSlicing, readCues } from "../index.js";

export const fault = (name: string) => ({ name, source: readFileSync(new URL(`faults/${name}`, import.meta.url)) });
export const fileOf = (name: string, ...parts: (string | Uint8Array)[]) => ({
  name,
  source: Buffer.concat(parts.map((part) => Buffer.from(part))),
});

export async function all<Item>(items: AsyncIterable<Item> | Iterable<Item>) {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

/** Each page's rows that are not blank, from row 1 and with | between them, by its name. */
export async function pagesOf(files, options = {}) {
  const warnings: string[] = [];
  const found = await collectPages(files, { ...options, warn: (it) => warnings.push(it) });
  const rows = (page) =>
    page.text
      .slice(1)
      .map((row) => row.trim())
      .filter(Boolean)
      .join("|");
  return { ...found, warnings, texts: Object.fromEntries(found.pages.map((page) => [page.name, rows(page)])) };
}

export async function cuesOf(file, options = {}) {
  const warnings: string[] = [];
  const cues = await all(readCues(file, { ...options, warn: (it) => warnings.push(it) }));
  const times = cues.map((cue) => [cue.startSeconds, cue.endSeconds].map((seconds) => Number(seconds.toFixed(2))));
  return { cues, warnings, times, texts: cues.map(({ rows }) => rows.map(rowText).join("|")) };
}

export async function slicedOf(file, options = {}) {
  const warnings: string[] = [];
  const slicing = await openSlicing(file, { ...options, warn: (it) => warnings.push(it) });
  const bytes = Buffer.concat((await all(slicing.file())).map((piece) => Buffer.from(piece)));
  const records = () =>
    bytes
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  return { bytes, records, warnings, summary: slicing.summary };
}
