/** Line 21 in a picture's top rows, where a capture of 486 or 512 rows, or one of 480 that starts early, has it. */
import { LineSlicer } from "@tv/vbi-slicer";
import { LINES_525 } from "@tv/video";

/** How many rows are searched. */
export const TOP_ROWS = 40;

/** A row is 720 samples at 13.5 MHz, or the picture alone, or 768 at four times the subcarrier; on 625 lines, 52 µs. */
const ROW_SECONDS = [720 / 13.5e6, LINES_525.activeSeconds, 704 / 13.5e6, 768 / 14_318_182, 52e-6 * (63.556 / 64)];
/** The run-in starts about where the picture does, and the slicer looks from a little before it. */
const MARGIN_SHARE = 0.05;

type Row = Uint8Array | Uint16Array;

export class RowReader {
  /** The rows that have had captions: the upper is the first field's. */
  readonly #rows: number[] = [];
  #slicers: LineSlicer[] = [];
  #line = new Float32Array();

  /** The two bytes of each field in a frame's top rows, where they are there. */
  read(rows: readonly Row[]): (Uint8Array | undefined)[] {
    const known = this.#rows.map((row) => this.#slice(rows[row]));
    if (known[0] && known.length === 2) return known;
    const found = rows.flatMap((row, index) => {
      const bytes = this.#slice(row);
      return bytes ? [{ index, bytes }] : [];
    });
    // A frame in which only the second field's row can be read does not make that the first's.
    if (found.length < this.#rows.length) return known;
    this.#rows.splice(0, 2, ...found.slice(0, 2).map(({ index }) => index));
    return found.slice(0, 2).map(({ bytes }) => bytes);
  }

  #slice(row: Row | undefined): Uint8Array | undefined {
    if (!row) return undefined;
    const margin = Math.ceil(MARGIN_SHARE * row.length);
    if (this.#line.length !== row.length + 2 * margin) {
      this.#line = new Float32Array(row.length + 2 * margin);
      this.#slicers = ROW_SECONDS.map((seconds) => new LineSlicer({ service: "caption", rate: row.length / seconds }));
    }
    let lowest = Infinity;
    for (const level of row) lowest = Math.min(lowest, level);
    this.#line.fill(lowest).set(row, margin);
    const index = this.#slicers.findIndex((slicer) => slicer.slice(this.#line, 0));
    if (index < 0) return undefined;
    this.#slicers.unshift(...this.#slicers.splice(index, 1));
    return this.#slicers[0].slice(this.#line, 0)?.bytes.slice();
  }
}
