import type { Cell } from "@tv/osd-display";
import { hex, InputError } from "@tv/sim";
import { writeTti, type Page } from "@tv/teletext";
import { SLICER_MODES, type SlicerMode } from "@tv/vbi-slicer";
import { InvalidArgumentError, Option, type Command } from "commander";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { colourRows } from "../colour-text.js";
import { counted } from "../counted.js";
import { numberFrom, wordLines } from "../flags.js";
import { onFile } from "../io/errors.js";
import { heedSignals, Output, writeFile } from "../io/output.js";
import { Progress, tell } from "../io/terminal.js";
import { charsetNames, parseCharset, withCharacterSet, type Charset } from "../pages/character-set.js";
import { subpageKey } from "../pages/collector.js";
import { JsonLines } from "../pages/json.js";
import { readPages } from "../pages/read-pages.js";
import { asPackets, type StoredPage } from "../pages/stored-page.js";
import { PageViewer, pictureOf } from "../pages/viewer.js";
import { addSampleFlags, openInput, type SampleFlags } from "../signals.js";

const parsePid = numberFrom(0, 0x1fff, { whole: true });
/** How many page numbers are offered in place of one that is not there. */
const NEAREST_PAGES = 5;

interface Wanted {
  readonly page: number;
  readonly subcode?: number;
}

interface PagesFlags extends SampleFlags {
  readonly page?: Wanted[];
  readonly charset?: Charset;
  readonly json?: boolean;
  readonly png?: string;
  readonly tti?: string;
  readonly reveal?: boolean;
  readonly mode: SlicerMode;
  readonly fullField?: boolean;
}

function parsePage(text: string, earlier: Wanted[] = []): Wanted[] {
  const match = /^p?([1-8][\da-f]{2})(?:[/.:]([\da-f]{1,4}))?$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError("Give a page from 100 to 8FF, such as 101, or 101/2 for one subpage.");
  return [...earlier, { page: parseInt(match[1], 16), subcode: match[2] ? parseInt(match[2], 16) : undefined }];
}

const nameOf = ({ page, subcode }: Wanted, separator = "/"): string =>
  hex(page, 3) + (subcode === undefined ? "" : separator + hex(subcode, 4));

function pick(pages: readonly StoredPage[], wanted: readonly Wanted[]): StoredPage[] {
  const answers = (page: Page, it: Wanted): boolean =>
    page.page === it.page && page.subcode === (it.subcode ?? page.subcode);
  const missing = wanted.find((it) => !pages.some((page) => answers(page, it)));
  if (!missing) return pages.filter((page) => wanted.some((it) => answers(page, it)));
  const distance = ({ page }: Page): number => Math.abs(page - missing.page);
  const names = [...pages]
    .sort((a, b) => distance(a) - distance(b))
    .map((it) => (distance(it) ? hex(it.page, 3) : nameOf(it)));
  const nearest = [...new Set(names)].slice(0, NEAREST_PAGES).sort();
  throw new InputError(`there is no page ${nameOf(missing)}; the nearest are ${nearest.join(", ")}`);
}

function textOf(page: Page, rows: readonly (readonly Cell[])[], reveal: boolean): string {
  const seen = reveal ? rows.map((cells) => cells.map((cell) => ({ ...cell, conceal: false }))) : rows;
  return [`Page ${nameOf(page)}`, ...colourRows(seen), ""].join("\n");
}

/** The pages are in order. */
async function show(pages: readonly StoredPage[], { json, png, tti, reveal = false }: PagesFlags): Promise<void> {
  const output = json || (png ?? tti) === undefined ? new Output("-") : undefined;
  const writePng = png === undefined ? undefined : (await import("@tv/video/png")).writePng;
  const viewer = new PageViewer();
  const jsonLines = json ? new JsonLines() : undefined;
  const progress = new Progress();
  let firstSubpage = 0;
  for (const [index, page] of pages.entries()) {
    output?.write(jsonLines?.of(page, viewer.text(page)) ?? `${textOf(page, viewer.cells(page), reveal)}\n`);
    if (png && writePng) {
      writeFile(join(png, `${nameOf(page, "-")}.png`), writePng(pictureOf(page, viewer.cells(page), reveal)));
    }
    if (tti && pages[index + 1]?.page !== page.page) {
      writeFile(join(tti, `${hex(page.page, 3)}.tti`), writeTti(pages.slice(firstSubpage, index + 1).map(asPackets)));
      firstSubpage = index + 1;
    }
    if (png ?? tti) await heedSignals();
    if (!output) await progress.update(index / pages.length, () => `page ${nameOf(page)}`);
  }
  output?.close();
}

async function listPages(path: string, flags: PagesFlags): Promise<void> {
  const input = await openInput(path, flags);
  const folders = [flags.png, flags.tti].filter((folder) => folder !== undefined);
  if (folders.includes("-")) throw new InputError("--png and --tti each take a folder, not standard output");
  const found = await onFile(path, () => readPages(input, { mode: flags.mode, fullField: flags.fullField }));
  const skipped = found.skipped ? `; skipped ${counted(found.skipped, "damaged packet")}` : "";
  const why =
    found.pages.length === 0 && input.kind === "samples"
      ? `: ${(await import("../silence.js")).explainSilence({ path, input, flags }).message}`
      : "";
  const pages = onFile(path, () => {
    if (found.pages.length === 0) throw new InputError(`no teletext page was found${why}${skipped}`);
    found.pages.sort((a, b) => subpageKey(a) - subpageKey(b));
    return (flags.page ? pick(found.pages, flags.page) : found.pages).map((page) =>
      withCharacterSet(page, flags.charset),
    );
  });
  for (const folder of folders) onFile(folder, () => mkdirSync(folder, { recursive: true }));
  await show(pages, flags);
  const numbers = new Set(found.pages.map(({ page }) => page)).size;
  const written = folders.length > 0 ? `; wrote ${counted(pages.length, "subpage")} to ${folders.join(" and ")}` : "";
  tell(`found ${counted(numbers, "page")} with ${counted(found.pages.length, "subpage")}${skipped}${written}`);
}

const HELP = `
Character sets:
${wordLines(charsetNames().keys())}  With latin, west, east or a region of EN 300 706 from 0 to 15, each page's header still chooses the language.

Examples:
  tv pages ceefax.t42 --page 101
  tv pages recording.ts --png pictures --tti pages
  tv pages tape.vbi --mode tape --charset polish --json`;

export function define(command: Command): void {
  command
    .argument("<input>", "T42, TTI (a file or a folder), a DVB transport stream or video samples; - is standard input")
    .option("--page <page>", "only this page, as 101, or subpage, as 101/2; repeat it for more", parsePage)
    .option("--png <folder>", "write a picture of each subpage, as 101-0002.png")
    .option("--tti <folder>", "write each page with its subpages, as 101.tti")
    .option("--json", "print a line for each subpage, with its text and colours")
    .option("--reveal", "show concealed text in pictures and on the terminal")
    .option("--charset <name>", "the character set (default: the one that is signalled)", parseCharset)
    .option("--pid <number>", "transport stream: the teletext's PID (default: the first that is announced)", parsePid)
    .addOption(new Option("--mode <mode>", "samples: how to slice them").choices(SLICER_MODES).default("auto"))
    .option("--full-field", "samples: look for teletext on the picture's lines too");
  addSampleFlags(command).addHelpText("after", HELP).action(listPages);
}
