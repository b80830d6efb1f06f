import { usualColourSystem } from "./colour-systems.js";
import { TBC_LEVELS } from "./raw-layouts.js";
import type { CompositeSignal, LineRecording } from "./signals.js";

/** The fields of a TBC file joined into composite video at nominal levels. Lines that it lacks are blank. */
export function tbcComposite(tbc: LineRecording): CompositeSignal {
  const { standard, samplesPerLine, rate } = tbc;
  const { blanking, white } = TBC_LEVELS[standard.lines];
  const gain = usualColourSystem(standard).whiteLevel / (white - blanking);
  const firstLineOf = (field: number): number => Math.ceil((field * standard.lines) / 2);
  const levels = new Float32Array(firstLineOf(1) * samplesPerLine);
  let held = -1;
  let heldLength = 0;
  let length: number | undefined;

  function hold(field: number): void {
    const lines = tbc.lines(field);
    levels.fill(0);
    lines.forEach(({ samples }, index) => {
      for (let at = 0; at < samplesPerLine; at++) levels[index * samplesPerLine + at] = (samples[at] - blanking) * gain;
    });
    held = field;
    heldLength = samplesPerLine * (field + 1 < tbc.fields ? firstLineOf(field + 1) - firstLineOf(field) : lines.length);
  }

  return {
    depth: "composite",
    rate,
    get length() {
      if (length !== undefined) return length;
      const last = tbc.fields - 1;
      if (last < 0 || last === Infinity) return Math.max(0, last);
      if (held !== last) hold(last);
      return (length = firstLineOf(last) * samplesPerLine + heldLength);
    },
    read(start, into) {
      let filled = 0;
      while (filled < into.length) {
        const field = Math.floor((2 * Math.floor((start + filled) / samplesPerLine)) / standard.lines);
        if (field !== held) hold(field);
        const from = start + filled - firstLineOf(field) * samplesPerLine;
        const count = Math.min(heldLength - from, into.length - filled);
        if (count <= 0) break;
        into.set(levels.subarray(from, from + count), filled);
        filled += count;
      }
      return filled;
    },
  };
}
