/** Signals for the bench, made from their definitions. */
import {
  COLOUR_SYSTEMS,
  colourBars,
  encodeComposite,
  stillSignal,
  type ColourSystemName,
  type CompositeSignal,
  type DecodedSignal,
  type IqSignal,
  type SampleStream,
} from "@tv/video";

const TURN = 2 * Math.PI;

const BLOCK = 4096;

/** Keeps what has been read of an endless stream, as most tests read the same fields. */
function remembered<Signal extends CompositeSignal | IqSignal>(signal: Signal): Signal {
  const width = signal.depth === "iq" ? 2 : 1;
  const blocks: Float32Array[] = [];
  return {
    ...signal,
    read(start, into) {
      for (let done = 0; done < into.length;) {
        const position = width * start + done;
        const block = Math.floor(position / BLOCK);
        if (!blocks[block]) signal.read((block * BLOCK) / width, (blocks[block] = new Float32Array(BLOCK)));
        const piece = blocks[block].subarray(position % BLOCK).subarray(0, into.length - done);
        into.set(piece, done);
        done += piece.length;
      }
      return into.length / width;
    },
  };
}

export const encoded = (picture: DecodedSignal, system: ColourSystemName = "pal", rate = 13.5e6) =>
  remembered(encodeComposite(picture, { system, rate }));

const madeBars: Record<string, CompositeSignal> = {};

export function bars(system: ColourSystemName = "pal", rate = 13.5e6) {
  const { standard } = COLOUR_SYSTEMS[system];
  return (madeBars[`${system} ${rate}`] ??= encoded(stillSignal(standard, colourBars(standard)), system, rate));
}

/** A stream with each sample changed. */
export function mapped(signal: CompositeSignal, change: (value: number, position: number) => number): CompositeSignal {
  return {
    ...signal,
    read(start, into) {
      const count = signal.read(start, into);
      for (let index = 0; index < count; index++) into[index] = change(into[index], start + index);
      return count;
    },
  };
}

/** A stream that starts `samples` into another. */
export const skipping = (signal: CompositeSignal, samples: number): CompositeSignal => ({
  ...signal,
  read: (start, into) => signal.read(start + samples, into),
});

/** Microseconds into a line of 64 µs, at 13.5 MHz. */
export const microseconds = (position: number) => (position % 864) / 13.5;

export const sine = (volts: number, hz = 1000, rate = 44_100): SampleStream => ({
  rate,
  length: Infinity,
  read(start, into) {
    into.forEach((_, index) => (into[index] = volts * Math.SQRT2 * Math.sin((TURN * hz * (start + index)) / rate)));
    return into.length;
  },
});

interface Channel {
  video?: CompositeSignal;
  positive?: boolean;
  /** Where the vision carrier lies. */
  carrierHz?: number;
  soundHz?: number;
  deviationHz?: number;
  /** The depth of AM on the sound carrier. */
  depth?: number;
  toneHz?: number;
}

/** Modulates video with both sidebands, beside a sound carrier with one tone. */
export function channel(options: Channel): IqSignal {
  const { video, positive, carrierHz = 0, soundHz, deviationHz = 0, depth = 0, toneHz = 1000 } = options;
  const rate = video?.rate ?? 13.5e6;
  return remembered({
    depth: "iq",
    rate,
    length: Infinity,
    read(start, into) {
      const volts = new Float32Array(into.length / 2);
      video?.read(start, volts);
      for (let index = 0; index < volts.length; index++) {
        const seconds = (start + index) / rate;
        const vision = !video ? 0 : positive ? 0.7 * (0.3 + volts[index]) : 0.7 * (0.76 - 0.8 * volts[index]);
        const tone = Math.sin(TURN * toneHz * seconds);
        const sound = soundHz === undefined ? 0 : 0.12 * (1 + depth * tone);
        const visionPhase = 1 + TURN * carrierHz * seconds;
        const soundPhase = visionPhase + TURN * (soundHz ?? 0) * seconds + (deviationHz / toneHz) * tone;
        into[2 * index] = vision * Math.cos(visionPhase) + sound * Math.cos(soundPhase);
        into[2 * index + 1] = vision * Math.sin(visionPhase) + sound * Math.sin(soundPhase);
      }
      return volts.length;
    },
  });
}
