import { CompositeDecoder, demodulateIq } from "@tv/tv-processor";
import { sliceSignal, type SlicerMode } from "@tv/vbi-slicer";
import { stillSignal, type DataLine, type LineStandard, type Picture, type VideoSignal } from "@tv/video";

/** A signal of any depth as bytes and pictures, by field number. */
export interface Reception {
  readonly standard: LineStandard;
  /** Whether the field is there, with its sync. */
  locked(field: number): boolean;
  dataLines(field: number): readonly DataLine[];
  picture(field: number): Picture;
}

/** Receives each signal once, however many inputs show it. */
export function receiver(mode: SlicerMode): (signal: VideoSignal) => Reception {
  const receptions = new WeakMap<VideoSignal, Reception>();
  return (signal) => {
    const reception = receptions.get(signal) ?? receive(signal, mode);
    receptions.set(signal, reception);
    return reception;
  };
}

function receive(signal: VideoSignal, mode: SlicerMode): Reception {
  if (signal.depth === "decoded") return { ...signal, locked: () => true };
  if (signal.depth === "iq") return receive(demodulateIq(signal), mode);
  const sliced = sliceSignal(signal, { mode });
  // A capture of the blanking lines has no picture, so its data is shown over a test card.
  const pictures =
    signal.depth === "composite" ? new CompositeDecoder(signal, sliced.standard) : stillSignal(sliced.standard);
  return {
    standard: sliced.standard,
    locked: (field) => sliced.locked(field),
    dataLines: (field) => sliced.dataLines(field),
    picture: (field) => pictures.picture(field),
  };
}
