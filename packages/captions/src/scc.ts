/** Scenarist SCC files: lines of a time code and the words that are sent from then on, one to a frame. */
import { hex, InputError } from "@tv/sim";
import { captionWord, fieldOfControl, FIRST_BASIC } from "./codes.js";
import { linesOf, quoted, report } from "./text-file.js";
import { frameOf, timeCodeOf } from "./time-code.js";
import { CaptionTrack, type Burst } from "./track.js";
import { endsXds } from "./xds.js";

const HEADER = "Scenarist_SCC V1.0";

/** At the end of a line too, where files were joined and the first had no last line end. */
const ANY_HEADER = /Scenarist_SCC\s{1,8}V\d\.\d$/i;

/** An SCC file does not say which field it is for, but control codes differ between the two, and XDS is in the second. */
function likelyField(bursts: readonly Burst[]): 1 | 2 {
  let lead = 0;
  let hasXds = false;
  for (const { words } of bursts) {
    for (let index = 0; index < words.length; index++) {
      const field = fieldOfControl(words[index]);
      if (field) lead += field === 1 ? 1 : -1;
      hasXds ||= endsXds(words[index]);
    }
  }
  return lead < 0 || (lead === 0 && hasXds) ? 2 : 1;
}

/** Fewer characters of bad parity than this may be errors in reception. */
const FEWEST_UNMARKED = 4;

/** Whether words were written as plain 7-bit text: no character has its parity bit, and several need one. */
function lacksParity(bursts: readonly Burst[]): boolean {
  let unmarked = 0;
  for (const { words } of bursts) {
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      const codes = [(word >> 8) & 0x7f, word & 0x7f];
      if (codes[0] < FIRST_BASIC) continue;
      if (word & (codes[1] ? 0x8080 : 0x8000)) return false;
      unmarked += codes.filter((code) => code && captionWord(code) >> 8 !== code).length;
    }
  }
  return unmarked >= FEWEST_UNMARKED;
}

function withParity(bursts: readonly Burst[]): Burst[] {
  const throughout = lacksParity(bursts);
  return bursts.map((burst) =>
    throughout || lacksParity([burst])
      ? { ...burst, words: Array.from(burst.words, (word) => captionWord(word >> 8, word)) }
      : burst,
  );
}

/**
 * Reads an SCC file of up to 32 MB. Words are kept as they are, bad parity included, but a line or a file that was
 * written with no parity bits in its text is given them. Bad lines, up to 1,000, are skipped and listed in `problems`.
 * The words go in `field`; by default, in the one that their codes belong to.
 */
export function readScc(
  file: Uint8Array | string,
  options: { field?: 1 | 2 } = {},
): { track: CaptionTrack; problems: InputError[] } {
  const lines = linesOf(file, "scc");
  const bursts: Burst[] = [];
  const problems: InputError[] = [];
  lines.forEach((line, index) => {
    const [timeCode, ...words] = line.replace(ANY_HEADER, "").trim().split(/\s+/);
    if (!timeCode) return;
    const frame = frameOf(timeCode);
    const bad = words.find((word) => !/^[0-9a-f]{4}$/i.test(word));
    if (frame === undefined) report(problems, `${quoted(timeCode)} is not a time code such as 00:01:02;29`, index);
    else if (bad) report(problems, `${quoted(bad)} is not four hexadecimal digits`, index);
    else bursts.push({ frame, words: words.map((word) => parseInt(word, 16)) });
  });
  if (!bursts.length && !lines.some((line) => ANY_HEADER.test(line))) {
    throw new InputError(`not an SCC file: it has no "${HEADER}" and no line of captions`);
  }
  const field = options.field ?? likelyField(bursts);
  return { track: new CaptionTrack(withParity(bursts).map((burst) => ({ ...burst, field }))), problems };
}

/** One field of a track (by default the first) as an SCC file, with drop-frame time codes unless told otherwise. */
export function writeScc(
  track: CaptionTrack,
  { field = 1, dropFrame = true }: { field?: 1 | 2; dropFrame?: boolean } = {},
): string {
  const wordsText = (words: Burst["words"]): string =>
    Array.from(words, (word) => hex(word, 4).toLowerCase()).join(" ");
  const lines = track.bursts
    .filter((burst) => burst.field === field)
    .map(({ frame, words }) => `${timeCodeOf(frame, dropFrame)}\t${wordsText(words)}`);
  return `${[HEADER, ...lines].join("\n\n")}\n`;
}
