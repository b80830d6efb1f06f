/**
 * States of the screen to cues. Text that is being typed, or put right as it is typed, is one cue, which holds it as
 * it ends up. A cue ends when its text is taken away or written over, or when more is added after a pause.
 */
import type { Cue } from "@tv/captions";
import type { Line } from "./screen-lines.js";

const PAUSE_SECONDS = 1;

/** A frame brings at most two characters, and a code between them may move the cursor by one more. */
const REACH = 2;

export interface CueOptions {
  /** Whether a line that has rolled up is left out of later cues. */
  readonly linesOnce: boolean;
  /** Whether the service is text, in which each line is finished when the next begins. */
  readonly text: boolean;
}

interface Edit {
  readonly id: number;
  readonly first: number;
  readonly last: number;
  /** Whether any character was there before. */
  readonly destroys: boolean;
}

function editOf(old: Line | undefined, { id, text }: Line): Edit | undefined {
  const was = old?.text ?? " ".repeat(text.length);
  if (was === text) return undefined;
  const edit = { id, first: -1, last: -1, destroys: false };
  for (let column = 0; column < text.length; column++) {
    if (was[column] === text[column]) continue;
    if (edit.first < 0) edit.first = column;
    edit.last = column;
    edit.destroys ||= was[column] !== " ";
  }
  return edit;
}

const find = (lines: readonly Line[], id: number): Line | undefined => lines.find((line) => line.id === id);

export class CueMaker {
  readonly #options: CueOptions;
  #screen: readonly Line[] = [];
  #open: { startSeconds: number; lines: readonly Line[] } | undefined;
  /** The lines that have rolled up, and so are finished. */
  #rolled = new Set<number>();
  #rolling = false;
  #lastEdit: Edit | undefined;
  #lastEditSeconds = 0;

  constructor(options: CueOptions) {
    this.#options = options;
  }

  /** Takes the screen as it is from a time on, and gives the cue that ends then, if one does. */
  see(lines: readonly Line[], scrolling: boolean, seconds: number): Cue | undefined {
    const before = this.#screen;
    const removed = before.filter(({ id }) => !find(lines, id));
    const moved = lines.some(({ id, row }) => (find(before, id)?.row ?? row) !== row);
    const edits = lines.flatMap((line) => editOf(find(before, line.id), line) ?? []);
    if (removed.length === 0 && edits.length === 0 && !moved) return undefined;

    const added = lines.some(({ id }) => !find(before, id));
    const rolls = (moved && scrolling) || (this.#options.text && added);
    this.#rolling = lines.length > 0 && (rolls || (this.#rolling && !(added && removed.length > 0)));
    const finished = rolls ? before.map(({ id }) => id) : [...this.#rolled];
    this.#rolled = new Set(finished.filter((id) => find(lines, id)));

    const { linesOnce } = this.#options;
    const shown = linesOnce ? lines.filter(({ id }) => !this.#rolled.has(id)) : lines;
    const cue = this.#ends({ removed, edits, added, rolls }, seconds) ? this.end(seconds) : undefined;
    if (shown.length > 0) this.#open = { startSeconds: this.#open?.startSeconds ?? seconds, lines: shown };
    this.#screen = lines;
    this.#lastEdit = edits.at(-1) ?? this.#lastEdit;
    if (edits.length > 0 || rolls) this.#lastEditSeconds = seconds;
    return cue;
  }

  /** Ends the cue that is on the screen. */
  end(endSeconds: number): Cue | undefined {
    const open = this.#open;
    this.#open = undefined;
    const rows = open?.lines.map(({ row, column, spans }) => ({ row, column, spans }));
    return open && rows && { startSeconds: open.startSeconds, endSeconds, rows };
  }

  #ends(change: { removed: Line[]; edits: Edit[]; added: boolean; rolls: boolean }, seconds: number): boolean {
    const { removed, edits, added, rolls } = change;
    const lines = this.#open?.lines ?? [];
    const { linesOnce } = this.#options;
    if (removed.some(({ id }) => find(lines, id))) return true;
    if (linesOnce ? added && lines.some(({ id }) => this.#rolled.has(id)) : rolls) return true;
    const paused = seconds - this.#lastEditSeconds >= PAUSE_SECONDS && !(this.#rolling && linesOnce);
    return edits.some((edit) => (edit.destroys ? paused || !this.#follows(edit) : paused && !this.#follows(edit)));
  }

  /** Whether an edit is where the last one left the cursor. */
  #follows({ id, first }: Edit): boolean {
    const last = this.#lastEdit;
    return last?.id === id && first >= last.last - REACH && first <= last.last + REACH + 1;
  }
}
