/** The files that can be made of a run. */
import { recordVcd } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { wavHeader, wavSamples, Y4mEncoder } from "@tv/video";
import type { TelevisionSet } from "./switch-on.js";

/** Where a file's bytes go, piece by piece. */
export interface Sink {
  write(data: Uint8Array | string): void;
  /** True if `write` is done with the bytes when it returns, so that their array may be used again. */
  readonly keepsNothing?: boolean;
  /** Replaces the first bytes, for a header that holds a length. Without it the header says that the length is unknown. */
  rewriteStart?(bytes: Uint8Array): void;
}

/** Starts to follow a set. Call the result after the run, to write the rest of the file. */
export type Recorder = (set: TelevisionSet, sink: Sink) => () => void | Promise<void>;

/** The last picture as PNG, every frame as Y4M, the sound as WAV, the pins as VCD, and a snapshot of the end. */
export const RECORDERS: Readonly<Record<"screenshot" | "record" | "audio" | "vcd" | "save", Recorder>> = {
  screenshot: (set, sink) => async () => sink.write((await import("@tv/video/png")).writePng(set.tv.screenshot())),
  record({ tv }, sink) {
    if (!tv.screen) throw new InputError(`the ${tv.board.part} makes no picture`);
    const encoder = new Y4mEncoder(tv.raster.standard);
    sink.write(encoder.header);
    return tv.screen.watch(({ picture, rowEditions }) => {
      const frame = encoder.encode(picture, rowEditions);
      sink.write(sink.keepsNothing ? frame : frame.slice());
    });
  },
  audio({ tv }, sink) {
    const { sound } = tv.chip;
    if (!sound) return () => {};
    const { rate } = sound;
    let length = 0;
    sink.write(wavHeader({ rate }));
    const leave = sound.listen((samples) => {
      sink.write(wavSamples(samples));
      length += samples.length;
    });
    return () => {
      leave();
      sink.rewriteStart?.(wavHeader({ rate, length }));
    };
  },
  vcd: ({ tv }, sink) => recordVcd(tv, (text) => sink.write(text)),
  save: (set, sink) => async () => sink.write(await set.snapshot()),
};
