/** The subpages of any inputs that can carry teletext. */
import { explainSilence, type Input } from "@tv/signal-files";
import { hex, InputError, onFile } from "@tv/sim";
import { usesLevel25 } from "@tv/teletext";
import { counted } from "../counted.js";
import { fileOf, goesOn, openSignal, type ReadOptions, type Recording } from "../options.js";
import { packetFeed } from "../packets.js";
import { parseCharset, withCharacterSet } from "./character-set.js";
import { skipInFolder, teletextFilesOf } from "./folders.js";
import { RecordedPage } from "./recorded-page.js";
import { answers, checkPresent, parsePageNumber } from "./selection.js";
import { Service, type Gathered } from "./service.js";
import type { StoredPage } from "./stored-page.js";

const NO_TELETEXT = { captions: "a file of captions", still: "a picture", film: "a Y4M film" };

/** The options of {@link readPages} and {@link collectPages}. */
export interface PageOptions extends ReadOptions {
  /** Only these pages, as `101`, or subpages, as `101/2`. One that is not there is an `InputError`. */
  readonly pages?: readonly string[];
  /** One of {@link charsetNames}, or a region from `0` to `15`. By default, the set that is signalled. */
  readonly charset?: string;
  /**
   * Lets all the copies of a page vote on each of its bytes; if false, a page is as last received.
   * By default they vote where samples prove poor.
   */
  readonly squash?: boolean;
  /** Shows each of a page's `doubts` as white on magenta, in its cells and its picture. */
  readonly markDoubts?: boolean;
  /** Keeps every distinct content of a subpage. */
  readonly versions?: boolean;
  /** Hears of each subpage as it arrives, and again whenever its content is new. No vote has mended it yet. */
  readonly onPage?: (page: RecordedPage) => void;
}

/** All that {@link collectPages} found. */
export interface FoundPages {
  /** By page, subpage and version. */
  readonly pages: RecordedPage[];
  /** How many damaged packets, and pieces of the files, were left out. */
  readonly skipped: number;
  /** How many other contents of these subpages `versions` would have kept. */
  readonly passedOver: number;
  /** All this as a line for the user. */
  readonly summary: string;
}

/** Sends one input to the service, and gives how many pieces of it were skipped. */
async function gather(
  name: string,
  input: Input,
  service: Service,
  options: PageOptions,
  share: (fraction: number) => number,
): Promise<number> {
  if (input.kind === "pages") {
    service.addPages(input.pages);
    await goesOn(options, share(1), counted(service.subpages, "subpage"));
    return 0;
  }
  if (input.kind !== "packets" && input.kind !== "samples") {
    throw new InputError(
      `${NO_TELETEXT[input.kind]} carries no teletext. ` +
        "Give T42, TTI (a file or a folder), a DVB transport stream, or raw samples with --layout",
    );
  }
  const feed = await packetFeed(input, options);
  const sink = service.sink(feed.lines);
  let done: number;
  do done = Math.min(feed.step(sink), 1);
  while ((await goesOn(options, share(done), counted(service.subpages, "subpage"))) && done < 1);
  sink.interrupt();
  for (const message of feed.warnings()) options.warn?.(`${name}: ${message}`);
  return feed.skipped;
}

function summaryOf(gathered: Gathered, skipped: number, { squash, markDoubts }: PageOptions): string {
  const { subpages, passedOver, overflowed, isMerged, unplaced } = gathered;
  const doubts = subpages.flat().reduce((sum, page) => sum + (page.doubts?.length ?? 0), 0);
  const numbers = new Set(subpages.map(([{ page }]) => page)).size;
  const versions = subpages.flat().length;
  const others = `${overflowed ? "more than " : ""}${counted(passedOver, "other version")}`;
  const parts = [
    `found ${counted(numbers, "page")} with ${counted(subpages.length, "subpage")}` +
      (versions > subpages.length ? ` in ${counted(versions, "version")}` : ""),
    isMerged && !squash && "merged their copies, as the signal is poor (--no-squash shows the last)",
    doubts > 0 && `${counted(doubts, "character")} in doubt${markDoubts ? "" : ", which --mark-doubts shows"}`,
    skipped > 0 && `skipped ${counted(skipped, "damaged packet")}`,
    unplaced > 0 && `found no page for ${counted(unplaced, "packet")}`,
    passedOver > 0 && `passed over ${others}, which --versions keeps${isMerged ? "" : " and --squash puts to a vote"}`,
  ];
  return parts.filter(Boolean).join("; ");
}

/**
 * Reads T42, TTI, transport streams or samples, and folders of T42 and TTI, as one service.
 * @throws InputError if there is no page, with the likely reason.
 */
export async function collectPages(
  recordings: Recording | readonly Recording[],
  options: PageOptions = {},
): Promise<FoundPages> {
  const given = [recordings].flat().map(fileOf);
  const files = given.flatMap((it) => ("files" in it ? teletextFilesOf(it, options) : it));
  if (given.length === 0) throw new TypeError("there must be at least one recording");
  const wanted = options.pages?.map(parsePageNumber);
  const charset = options.charset === undefined ? undefined : parseCharset(options.charset);
  const isWanted = (page: StoredPage): boolean => wanted?.some((it) => answers(page, it)) ?? true;
  const recorded = (page: StoredPage, version?: number): RecordedPage =>
    new RecordedPage({ ...withCharacterSet(page, charset), ...(options.markDoubts && { marksDoubts: true }) }, version);
  const { squash, versions = false, onPage } = options;
  const service = new Service({
    squash,
    versions,
    onPage: onPage && ((page) => isWanted(page) && onPage(recorded(page))),
  });

  let skipped = 0;
  let why = (): string => "";
  for (const [index, file] of files.entries()) {
    if (options.signal?.aborted) break;
    const input = await openSignal(file, options).catch((error: unknown) =>
      skipInFolder(error, !given.includes(file), options),
    );
    if (!input) continue;
    skipped += await onFile(file.name, () =>
      gather(file.name, input, service, options, (done) => (index + done) / files.length),
    );
    if (input.kind === "samples") why = () => `: ${explainSilence({ name: file.name, input, options }).message}`;
  }
  const gathered = service.finish();
  const { subpages, passedOver } = gathered;
  skipped += gathered.skipped;
  const check = (): void => {
    const damage = skipped ? `; skipped ${counted(skipped, "damaged packet")}` : "";
    if (subpages.length === 0) throw new InputError(`no teletext page was found${why()}${damage}`);
    checkPresent(subpages.flat(), wanted ?? []);
  };
  if (!options.signal?.aborted) onFile(given.length > 1 ? counted(given.length, "input") : given[0].name, check);
  const pages = subpages
    .filter(([page]) => isWanted(page))
    .flatMap((contents) => contents.map((page, index) => recorded(page, contents.length > 1 ? index + 1 : undefined)));
  const advanced = subpages.flat().find((page) => isWanted(page) && usesLevel25(page.packets));
  if (advanced)
    options.warn?.(
      `page ${hex(advanced.page, 3)}, and maybe others, uses Level 2.5, which these chips lack; it is shown at Level 1.5`,
    );
  return { pages, skipped, passedOver, summary: summaryOf(gathered, skipped, options) };
}

/** The pages of {@link collectPages}, one by one. A page may change until the input ends, so they come after that. */
export async function* readPages(
  recordings: Recording | readonly Recording[],
  options: PageOptions = {},
): AsyncGenerator<RecordedPage> {
  yield* (await collectPages(recordings, options)).pages;
}
