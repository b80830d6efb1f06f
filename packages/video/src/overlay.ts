/** A dot of an {@link Overlay} that lets the video through. */
export const VIDEO_DOT = 0;

/** A dot that lets the video through at reduced contrast. Any other dot is an `rgb` that replaces the video. */
export const DIMMED_VIDEO_DOT = 1;

/** What a display generator gives a set: its RGB, fast blanking and contrast reduction outputs, a line at a time. */
export interface Overlay {
  /** Dots a second. */
  readonly dotHz: number;
  /**
   * Draws a line as memory and registers stand now, with no effect on the chip.
   * @param line - The line in its field, as a `Raster` counts.
   * @param field - Even for the first field of a frame.
   * @param dots - The whole line from the leading edge of its sync pulse, filled with {@link VIDEO_DOT}.
   * @returns Whether any dot may have changed.
   */
  drawLine(line: number, field: number, dots: Uint32Array): boolean;
  /**
   * A number that an earlier call for this line gave only if `drawLine` makes the same dots now as it did then, so that
   * a set can keep what it made of them. With `NaN`, or without this method, the line is drawn every time.
   */
  lineEdition?(line: number, field: number): number;
  /** What a viewer can read, one string for each row, from the same cells that make the dots. */
  text(): string[];
}
