/** SubRip (SRT) in. */
import { InputError } from "@tv/sim";
import { missingCharacters } from "./characters.js";
import { CAPTION_COLOURS, type CaptionColour, type CaptionStyle, type Cue, type Span } from "./cue.js";
import { layOut } from "./layout.js";
import { HTML_COLOURS } from "./subtitle-writers.js";
import { linesOf, quoted, report } from "./text-file.js";

const MOST_CHARACTERS = 2000;

const TIME = String.raw`(\d\d?):([0-5]?\d):([0-5]?\d)(?:[,.](\d{1,3}))?`;
const TIMING = new RegExp(String.raw`^${TIME}\s*-->\s*${TIME}(?:\s|$)`);
const MEANT_AS_TIMING = /^\d+:\d\S{0,20}\s*--?>/;
const TAG = /(<\/?(?:[ibus]|font(?:\s[^<>]*)?)>|\{\\[^{}]*\})/i;
/** ffmpeg leaves these in: a hard space and a line end. */
const ASS_ESCAPE = /\\[hN]/g;
const MOST_LISTED = 12;
const AT_TOP = /\{\\an[789]/;
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };

const secondsOf = ([hours, minutes, seconds, fraction = "0"]: string[]): number =>
  3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) + Number(`0.${fraction}`);

/** The caption colour nearest to a font tag's. */
function colourOf(tag: string): CaptionColour | undefined {
  const name = /color\s*=\s*["']?#?(\w+)/.exec(tag)?.[1] ?? "";
  if (!/^[0-9a-f]{6}$/.test(name)) return name === "lime" ? "green" : CAPTION_COLOURS.find((colour) => colour === name);
  const levels = [0, 2, 4].map((at) => parseInt(name.slice(at, at + 2), 16));
  const full = levels.map((level) => (2 * level >= Math.max(...levels) ? "ff" : "00")).join("");
  return CAPTION_COLOURS.find((colour) => HTML_COLOURS[colour] === `#${full}`);
}

function spansOf(text: string): Span[] {
  const colours: (CaptionColour | undefined)[] = [];
  const on = { i: false, u: false };
  return text.split(TAG).flatMap((piece, index) => {
    if (index % 2 === 0) {
      const colour = colours.at(-1);
      const style: CaptionStyle = {
        ...(colour && { colour }),
        ...(on.i && { italic: true }),
        ...(on.u && { underline: true }),
      };
      return { ...style, text: piece.replace(/&(lt|gt|amp|quot|nbsp);/g, (_, name: string) => ENTITIES[name]) };
    }
    const tag = piece.toLowerCase();
    if (tag.startsWith("<font")) colours.push(colourOf(tag) ?? colours.at(-1));
    if (tag.startsWith("</font")) colours.pop();
    for (const name of ["i", "u"] as const) if (tag.endsWith(`${name}>`) && tag.length <= 4) on[name] = tag[1] !== "/";
    return [];
  });
}

/** @param missing - Each character, with the line at which the first subtitle that has it starts. */
function lackOf(missing: ReadonlyMap<string, number>): InputError {
  const [[, line]] = missing;
  const listed = [...missing.keys()].slice(0, MOST_LISTED).join(" ").replace(/\p{C}/gu, "\ufffd");
  const count = missing.size === 1 ? "1 character, which is" : `${missing.size} characters, which are`;
  return new InputError(`line 21 lacks ${count} sent as "?": ${listed}${missing.size > MOST_LISTED ? " …" : ""}`, {
    line,
  });
}

/**
 * Reads an SRT file of up to 8 MB as cues for the caption screen: wrapped at 32 columns, centred, in line 21's
 * characters, with italics, underlining and colours. Bad subtitles, up to 1,000, are skipped and listed in `problems`,
 * as are the characters that line 21 lacks.
 */
export function readSrt(file: Uint8Array | string): { cues: Cue[]; problems: InputError[] } {
  const lines = linesOf(file, "srt");
  const isNumber = (index: number): boolean => /^\d+$/.test(lines[index]);
  const starts = lines.flatMap((line, index) =>
    MEANT_AS_TIMING.test(line) || (line && isNumber(index - 1) && !lines[index - 2]) ? [index] : [],
  );
  if (!starts.some((start) => TIMING.test(lines[start]))) {
    throw new InputError("not an SRT file: it has no line such as 00:00:01,000 --> 00:00:02,500");
  }
  /** Where the subtitle with its times on a line begins: at its number, even if blank lines follow that. */
  const beginning = (timing: number): number => {
    let before = timing - 1;
    while (lines[before] === "") before--;
    return isNumber(before) && (before === timing - 1 || !lines[before - 1]) ? before : timing;
  };
  const problems: InputError[] = [];
  const missing = new Map<string, number>();
  const cues = starts.flatMap((start, order) => {
    const next = starts.at(order + 1);
    const text = lines
      .slice(start + 1, next && beginning(next))
      .join("\n")
      .replace(ASS_ESCAPE, (escape) => (escape === "\\h" ? " " : "\n"))
      .trimEnd();
    const times = TIMING.exec(lines[start]);
    const [startSeconds, endSeconds] = times ? [secondsOf(times.slice(1, 5)), secondsOf(times.slice(5))] : [0, 0];
    if (!times) report(problems, `${quoted(lines[start])} is not a pair of times`, start);
    else if (endSeconds < startSeconds) report(problems, "the subtitle ends before it starts", start);
    else if (text.length > MOST_CHARACTERS)
      report(problems, `the subtitle has over ${MOST_CHARACTERS} characters`, start);
    else {
      const spans = spansOf(text);
      for (const character of missingCharacters(spans.map((span) => span.text).join(""))) {
        if (!missing.has(character)) missing.set(character, start + 2);
      }
      return layOut({ startSeconds, endSeconds, spans, atTop: AT_TOP.test(text) });
    }
    return [];
  });
  if (missing.size > 0) problems.push(lackOf(missing));
  return { cues, problems };
}
