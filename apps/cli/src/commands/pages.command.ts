import {
  charsetNames,
  collectPages,
  htmlArchive,
  pngFiles,
  t42Of,
  ttiFiles,
  type MadeFile,
  type PageOptions,
  type RecordedPage,
} from "@tv/recordings";
import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { mkdirSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { colourRows } from "../colour-text.js";
import { repeated, wordLines } from "../flags.js";
import { onFile } from "../io/errors.js";
import { userFile } from "../io/input.js";
import { claimFolder, heedSignals, jsonText, Output, writeFile } from "../io/output.js";
import { Progress, tell } from "../io/terminal.js";
import { reporting } from "../reporting.js";
import { addSampleFlags, addTeletextFlags } from "../signals.js";

interface Flags extends PageOptions {
  readonly page?: string[];
  readonly json?: boolean;
  readonly png?: string;
  readonly tti?: string;
  readonly html?: string;
  readonly title?: string;
  readonly t42?: string;
  readonly reveal?: boolean;
}

type Files = Iterable<MadeFile> | AsyncIterable<MadeFile>;

/** The flags that take a folder, and what goes in it. */
const FOLDERS: Record<"png" | "tti" | "html", (pages: RecordedPage[], flags: Flags) => Files> = {
  png: pngFiles,
  tti: ttiFiles,
  html: htmlArchive,
};

async function save(folder: string, files: Files): Promise<void> {
  const progress = new Progress();
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  for await (const { name, content } of files) {
    writeFile(join(folder, name), content, { isOneOfMany: true });
    await heedSignals();
    await progress.update(0, () => name);
  }
  progress.done();
}

/** For where there are no colours. */
function doubtLines({ doubts }: RecordedPage): string[] {
  const rows = new Map<number, number[]>();
  for (const [row, column] of doubts) rows.set(row, [...(rows.get(row) ?? []), column]);
  return Array.from(rows, ([row, columns]) => `In doubt: row ${row}, column ${columns.join(", ")}`);
}

function textOf(page: RecordedPage, { reveal, markDoubts }: Flags): string {
  const rows = page.cells().map((cells) => (reveal ? cells.map((cell) => ({ ...cell, conceal: false })) : cells));
  return [`Page ${page.name}`, ...colourRows(rows), ...(markDoubts ? doubtLines(page) : []), ""].join("\n");
}

function list(pages: readonly RecordedPage[], flags: Flags): void {
  const output = new Output("-");
  for (const page of pages) output.write(`${flags.json ? jsonText(page) : textOf(page, flags)}\n`);
  output.close();
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const folders = Object.entries(FOLDERS).flatMap(([flag, filesOf]) => {
    const folder = flags[flag as keyof typeof FOLDERS];
    if (folder === "-") throw new InputError(`--${flag} takes a folder, not standard output`);
    return folder === undefined ? [] : [{ flag, folder, filesOf }];
  });
  if (flags.t42 === "-" && (flags.json || process.stdout.isTTY)) {
    throw new InputError("T42 is not for a terminal, and cannot share its output with --json: give --t42 FILE");
  }
  const inputs = paths.map((path) => userFile(path));
  for (const { flag, folder } of folders) claimFolder(folder, flag);
  const t42 = flags.t42 === undefined ? undefined : new Output(flags.t42);
  const progress = new Progress();
  const { pages, summary } = await collectPages(inputs, { ...flags, pages: flags.page, ...reporting(progress) });
  progress.done();
  await heedSignals();
  const title = paths.length === 1 && paths[0] !== "-" ? parse(resolve(paths[0])).name : undefined;
  for (const { folder, filesOf } of folders) await save(folder, filesOf(pages, { title, ...flags }));
  t42?.write(t42Of(pages));
  t42?.close();
  const places = [...folders.map(({ folder }) => folder), ...(flags.t42 === undefined ? [] : [flags.t42])];
  if (flags.json || places.length === 0) list(pages, flags);
  const written = `${pages.length.toLocaleString("en")} subpage${pages.length === 1 ? "" : "s"}`;
  tell(places.length > 0 ? `${summary}; wrote ${written} to ${places.join(" and ")}` : summary);
}

const HELP = `
Character sets:
${wordLines(charsetNames())}  With latin, west, east or a region of EN 300 706 from 0 to 15, each page's header still chooses the language.

Examples:
  tv pages ceefax.t42 --page 101
  tv pages ceefax.t42 --html archive
  tv pages recording.ts --png pictures --tti pages
  tv pages tape1.vbi tape2.vbi --squash --t42 restored.t42
  tv pages tape.vbi --mode tape --charset polish --json`;

export function define(command: Command): void {
  command
    .argument("<input...>", "T42, TTI, a folder of those, a DVB transport stream or video samples; - is standard input")
    .option("--page <page>", "only this page, as 101, or subpage, as 101/2; repeat it for more", repeated)
    .option("--squash", "let all the copies of a page vote (default: where samples are poor)")
    .option("--no-squash", "show each page as last received, however poor the signal")
    .option("--mark-doubts", "show the characters that the vote left in doubt, as white on magenta")
    .option("--versions", "keep every distinct content of a subpage")
    .option("--png <folder>", "write a picture of each subpage, as 101-0002.png")
    .option("--tti <folder>", "write each page with its subpages, as 101.tti")
    .option("--html <folder>", "write an archive to browse, from index.html")
    .option("--title <text>", "the archive's title (default: the input's name)")
    .option("--t42 <file>", "write each subpage once, as packets")
    .option("--json", "print a line for each subpage, with its text and colours")
    .option("--reveal", "show concealed text in pictures and on the terminal")
    .option("--charset <name>", "the character set (default: the one that is signalled)");
  addSampleFlags(addTeletextFlags(command)).addHelpText("after", HELP).action(run);
}
