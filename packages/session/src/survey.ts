/** A quick look at the start of a signal: the data that it carries, and its teletext pages. */
import { signalOf, type Input, type SampleInput } from "@tv/signal-files";
import { hex } from "@tv/sim";
import { DATA_START, decodeHeader, decodeParity, HEADER_CONTROL_BYTES, type PacketSource } from "@tv/teletext";
import { sliceSignal, type SlicerMode } from "@tv/vbi-slicer";

/** What a signal was seen to carry. */
export interface Survey {
  /** The data service that is all there is to see of it. */
  readonly service?: "teletext" | "captions";
  /** The page numbers, in order, of a teletext service that has no page 100. */
  readonly otherPages?: readonly string[];
}

/** What a slicer made of the first fields of some samples. */
export interface Trial {
  /** Whether there is sync or, in a capture that holds no sync, any data. */
  readonly hasSignal: boolean;
  /** The teletext packets whose text has no parity error. */
  readonly goodPackets: number;
  /** Whether it read data, and most of it well, so that no other slicer need be tried. */
  readonly isClean: boolean;
  readonly survey: Survey;
}

const INDEX_PAGE = 0x100;
/** Two minutes of broadcast, in which a service sends its index several times. */
const PACKETS_SEARCHED = 96_000;
/** Enough for sync to be found, and few enough for a pipe to go back over. */
const FIELDS_TRIED = 6;
/** A recording of no more fields than this is searched whole for its pages. */
const FIELDS_SEARCHED = 16;

/** It stops at page 100, which most services send first. Pages with a letter in their number cannot be keyed in. */
function teletextSurvey(pages: Iterable<number | undefined>): Survey {
  const seen = new Set<string>();
  for (const page of pages) {
    if (page === INDEX_PAGE) return { service: "teletext" };
    if (page !== undefined) seen.add(hex(page, 3));
  }
  return { service: "teletext", otherPages: [...seen].filter((page) => /^\d+$/.test(page)).sort() };
}

function* pagesIn(packets: PacketSource): Generator<number | undefined> {
  for (let index = 0; index < Math.min(packets.length, PACKETS_SEARCHED); index++) {
    const packet = packets.packet(index);
    yield packet && decodeHeader(packet)?.page;
  }
}

/** @param size - The bytes in its file. A pipe is not searched, as the set would have to wait for it. */
export function surveyOf(input: Input, size: number): Survey {
  if (input.kind === "captions") return { service: "captions" };
  if (input.kind === "pages") return teletextSurvey(input.pages.map(({ page }) => page));
  if (input.kind !== "packets") return {};
  return Number.isFinite(size) ? teletextSurvey(pagesIn(input.packets)) : { service: "teletext" };
}

const hasGoodParity = (packet: Uint8Array): boolean =>
  packet.subarray(DATA_START + HEADER_CONTROL_BYTES).every((byte) => decodeParity(byte) >= 0);

/** Slices the first fields in one mode. IQ is taken on trust, since it is refused as it is tuned if it holds no channel. */
export function trySlicer(input: SampleInput, mode: SlicerMode): Trial {
  const video = signalOf(input);
  if (video.depth === "iq") return { hasSignal: true, goodPackets: 0, isClean: true, survey: {} };
  const sliced = sliceSignal(video, { mode });
  const isShort = sliced.fields <= FIELDS_SEARCHED;
  const fields = Array.from({ length: isShort ? sliced.fields : FIELDS_TRIED }, (_, field) => ({
    locked: sliced.locked(field),
    lines: sliced.dataLines(field).map(({ service, bytes }) => ({ service, bytes: bytes.slice() })),
  }));
  const lines = fields.flatMap((field) => field.lines);
  const packets = lines.filter(({ service }) => service.startsWith("teletext")).map(({ bytes }) => bytes);
  const goodPackets = packets.filter(hasGoodParity).length;
  const isDataOnly = video.depth === "lines";
  const pages = isShort && goodPackets > 0 ? teletextSurvey(packets.map((it) => decodeHeader(it)?.page)) : {};
  return {
    hasSignal: isDataOnly ? lines.length > 0 : fields.some(({ locked }) => locked),
    goodPackets,
    isClean: goodPackets > packets.length / 2,
    survey: { ...pages, service: isDataOnly && goodPackets > 0 ? "teletext" : undefined },
  };
}
