/** Draws a line of a data service with the pulse shapes of its standard. */
import { DATA_SERVICES } from "./data-services.js";
import { edge } from "./filters.js";
import type { LineCanvas } from "./line-canvas.js";
import type { DataLine, Service } from "./signals.js";

const STEPS_PER_ELEMENT = 512;

/** One high element, by the distance from its middle in elements. */
interface Pulse {
  readonly reach: number;
  readonly shape: (distance: number) => number;
  table?: Float32Array;
}

/** Teletext's spectrum ends at 5.9 MHz (4.9 for 525 lines). Steeper pulses ring enough to upset simple slicers. */
const ROLL_OFF = 0.7;

const RAISED_COSINE: Pulse = {
  reach: 4,
  shape(distance) {
    const sinc = (x: number): number => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);
    return (Math.PI / 4) * sinc(distance) * (sinc(ROLL_OFF * distance + 0.5) + sinc(ROLL_OFF * distance - 0.5));
  },
};

const withEdges = (width: number): Pulse => ({
  reach: 1,
  shape: (distance) => edge(distance + 0.5, width) - edge(distance - 0.5, width),
});

const SINE_SQUARED = withEdges(1);

/** A caption's run-in is a sine wave, but its bits rise from 10% to 90% in 240 ns. */
const PULSES: Record<Service, { runIn: Pulse; bits: Pulse }> = {
  teletext: { runIn: RAISED_COSINE, bits: RAISED_COSINE },
  "teletext-525": { runIn: RAISED_COSINE, bits: RAISED_COSINE },
  vps: { runIn: SINE_SQUARED, bits: SINE_SQUARED },
  wss: { runIn: SINE_SQUARED, bits: SINE_SQUARED },
  caption: { runIn: SINE_SQUARED, bits: withEdges(0.41) },
};

function tableOf({ reach, shape }: Pulse): Float32Array {
  return Float32Array.from({ length: 2 * reach * STEPS_PER_ELEMENT + 1 }, (_, step) =>
    shape(step / STEPS_PER_ELEMENT - reach),
  );
}

function addPulse(canvas: LineCanvas, pulse: Pulse, middleSeconds: number, elementHz: number, height: number): void {
  const table = (pulse.table ??= tableOf(pulse));
  const { samples } = canvas;
  const from = middleSeconds - pulse.reach / elementHz;
  const end = canvas.indexAt(middleSeconds + pulse.reach / elementHz);
  const stride = (STEPS_PER_ELEMENT * elementHz) / canvas.rate;
  let index = canvas.indexAt(from);
  let step = (canvas.secondsAt(index) - from) * elementHz * STEPS_PER_ELEMENT + 0.5;
  for (; index < end; index++, step += stride) samples[index] += height * table[step | 0];
}

/** The parts of a line that come before its bit 0. */
const RUN_IN = -2;
const FRAMING = -1;

/** Adds a data line to a canvas on which blanking is 0. */
export function drawData(canvas: LineCanvas, { service, bytes }: DataLine, whiteLevel: number): void {
  const { elementHz, startSeconds, runIn, framing, one, zero, bits, firstBit, level } = DATA_SERVICES[service];
  let sent = 0;
  for (let part = RUN_IN; part < bits; part++) {
    const shift = firstBit === "lowest" ? part & 7 : 7 - (part & 7);
    const elements =
      part === RUN_IN ? runIn : part === FRAMING ? framing : (bytes[part >> 3] >> shift) & 1 ? one : zero;
    const pulse = part === RUN_IN ? PULSES[service].runIn : PULSES[service].bits;
    for (let index = 0; index < elements.length; index++, sent++) {
      if (elements[index] === "1")
        addPulse(canvas, pulse, startSeconds + (sent + 0.5) / elementHz, elementHz, level * whiteLevel);
    }
  }
}
