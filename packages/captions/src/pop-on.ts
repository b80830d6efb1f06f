/** Cues as pop-on captions: each is loaded out of sight, and End Of Caption shows it. */
import {
  controlWord,
  doubled,
  fieldOfChannel,
  midRowWord,
  penChanges,
  preambleWord,
  tabWord,
  textWords,
  type CaptionChannel,
} from "./codes.js";
import type { Cue, CueRow } from "./cue.js";
import { CaptionTrack, FRAME_SECONDS, type Burst } from "./track.js";

/** A caption that is shown late still stays this many frames, if it was meant to. */
const READING_FRAMES = 30;

/** Puts the cursor so that the first span, after any mid-row codes that it needs, starts in its column. */
function rowStart({ row, column, spans }: CueRow, channel: CaptionChannel): number[] {
  const changes = penChanges({}, spans[0]);
  const place = column - changes.length;
  const midRow = changes.map((pen) => midRowWord(pen, channel));
  if (place < 0) return [preambleWord({ row, ...changes[0] }, channel), ...midRow.slice(1)];
  const tab = place % 4;
  return [
    preambleWord({ row, indent: place - tab }, channel),
    ...(tab ? [tabWord(tab as 1 | 2 | 3, channel)] : []),
    ...midRow,
  ];
}

/** A mid-row code takes the place of a space between two spans, where there is one. */
function rowWords(row: CueRow, channel: CaptionChannel): number[] {
  const { spans } = row;
  const words = doubled(...rowStart(row, channel));
  let text = spans[0].text;
  for (let index = 1; index < spans.length; index++) {
    const changes = penChanges(spans[index - 1], spans[index]);
    let next = spans[index].text;
    if (changes.length) {
      if (text.endsWith(" ")) text = text.slice(0, -1);
      else next = next.replace(/^ /, "");
      words.push(...textWords(text, channel), ...doubled(...changes.map((pen) => midRowWord(pen, channel))));
      text = "";
    }
    text += next;
  }
  return [...words, ...textWords(text, channel)];
}

/** Puts `insert` as near after `index` as it can go without parting a code from its double. */
function inserted(words: readonly number[], index: number, insert: readonly number[]): number[] {
  let at = 0;
  while (at < index) at += words[at] === words[at + 1] ? 2 : 1;
  return [...words.slice(0, at), ...insert, ...words.slice(at)];
}

/**
 * A track on which each cue's End Of Caption falls in the frame of its start, and it is erased within a frame of its
 * end. Line 21 carries 60 characters a second, so a cue that cannot be loaded in time is late. A cue replaces one that
 * it overlaps. Backgrounds, flashing and black text are not sent.
 */
export function popOnTrack(cues: readonly Cue[], channel: CaptionChannel = 1): CaptionTrack {
  const field = fieldOfChannel(channel);
  const erase = doubled(controlWord("EDM", channel));
  const show = doubled(controlWord("EOC", channel));
  const open = doubled(controlWord("RCL", channel), controlWord("ENM", channel));
  const bursts: Burst[] = [];
  let free = 0;
  let eraseAt = Infinity;
  for (const { startSeconds, endSeconds, rows } of cues.toSorted((a, b) => a.startSeconds - b.startSeconds)) {
    const [due, end] = [startSeconds, endSeconds].map((seconds) => Math.round(seconds / FRAME_SECONDS));
    let load = [...open, ...rows.flatMap((row) => (row.spans.length ? rowWords(row, channel) : []))];
    if (eraseAt + erase.length <= due - load.length) {
      bursts.push({ frame: eraseAt, field, words: erase });
    } else if (eraseAt + erase.length <= due) {
      load = inserted(load, eraseAt - Math.max(free, due - load.length - erase.length), erase);
    }
    const start = Math.max(due, free + load.length);
    bursts.push({ frame: start - load.length, field, words: [...load, ...show] });
    free = start + show.length;
    eraseAt = Math.max(end, free, start + Math.min(end - due, READING_FRAMES));
  }
  if (bursts.length) bursts.push({ frame: eraseAt, field, words: erase });
  return new CaptionTrack(bursts);
}
