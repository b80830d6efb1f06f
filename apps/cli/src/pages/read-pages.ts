/** The subpages of any input that can carry teletext. */
import { InputError } from "@tv/sim";
import { PACKET_BYTES, PacketNumber, type PacketRecording, type Page } from "@tv/teletext";
import { sliceSignal, type SlicedSignal, type SliceOptions } from "@tv/vbi-slicer";
import { Progress } from "../io/terminal.js";
import { demodulated, type Input } from "../signals.js";
import { numberOf } from "./character-set.js";
import { PageCollector, subpageKey } from "./collector.js";
import type { StoredPage } from "./stored-page.js";

const PACKETS_A_STEP = 50_000;

const NO_TELETEXT = { captions: "a file of captions", still: "a picture", film: "a Y4M film" };

export interface FoundPages {
  /** Each distinct subpage once. */
  readonly pages: StoredPage[];
  /** How many damaged packets, and pieces of the file, were left out. */
  readonly skipped: number;
}

/** Reads a piece of an input. Gives the fraction that has been read, which is 1 or more at the end. */
type Step = (collector: PageCollector) => number;

function packetSteps(packets: PacketRecording): Step {
  let next = 0;
  return (collector) => {
    const end = Math.min(next + PACKETS_A_STEP, packets.length);
    while (next < end) {
      const run = packets.run ? packets.run(next) : packets.packet(next);
      if (run) collector.receive(run);
      next += run ? run.length / PACKET_BYTES : 1;
    }
    return next / packets.length;
  };
}

function fieldSteps(signal: SlicedSignal): Step {
  let next = 0;
  return (collector) => {
    for (const { bytes } of signal.dataLines(next++)) collector.receive(bytes);
    return next / signal.fields;
  };
}

async function collect(lines: 625 | 525, step: Step): Promise<FoundPages> {
  const collector = new PageCollector(lines);
  const progress = new Progress();
  for (let done = step(collector); done < 1; done = step(collector)) {
    await progress.update(done, () => `${collector.count} subpages`);
  }
  progress.done();
  return { pages: collector.pages(), skipped: collector.skipped };
}

/** The last of each subpage in an editor's files. A packet 29 in any of them counts for its whole magazine. */
function distinct(pages: readonly Page[]): Page[] {
  const formats = new Map<number, Uint8Array[]>();
  for (const { page, packets } of pages) {
    const own = packets.filter((packet) => numberOf(packet) === PacketNumber.magazineFormat);
    if (own.length > 0) formats.set(page >> 8, own);
  }
  const last = new Map(pages.map((page) => [subpageKey(page), page]));
  return Array.from(last.values(), (page) => ({
    ...page,
    packets: [...page.packets, ...(formats.get(page.page >> 8) ?? [])],
  }));
}

export async function readPages(input: Input, options: SliceOptions): Promise<FoundPages> {
  switch (input.kind) {
    case "pages":
      return { pages: distinct(input.pages), skipped: 0 };
    case "packets": {
      const { pages, skipped } = await collect(625, packetSteps(input.packets));
      return { pages, skipped: skipped + input.packets.skipped };
    }
    case "samples": {
      const video = await demodulated(input.signal);
      const signal = sliceSignal(video, { ...options, services: ["teletext", "teletext-525"] });
      return collect(signal.standard.lines, fieldSteps(signal));
    }
    default:
      throw new InputError(
        `${NO_TELETEXT[input.kind]} carries no teletext. ` +
          "Give T42, TTI (a file or a folder), a DVB transport stream, or raw samples with --layout",
      );
  }
}
