/** The colour subcarrier. Not modelled: SECAM's field identification lines, which BT.1700 no longer has. */
import { SECAM, YUV, type ColourSystem } from "./colour-systems.js";
import type { LineCanvas } from "./line-canvas.js";
import { between, type Stretch } from "./picture-rows.js";
import { inFieldSync } from "./sync-waveform.js";

/** Adds the subcarrier to a line, counted from 0, whose canvas starts at sample `start` of the signal. */
export type ChromaDrawer = (line: number, start: number, stretch: Stretch) => void;

const TURN = 2 * Math.PI;
const EDGE_SECONDS = 0.5e-6;

/** PAL also drops a burst of negative V next to field sync, so that each field's bursts start and end alike. */
function hasBurst({ standard, modulation }: ColourSystem, line: number): boolean {
  if (modulation !== "pal") return !inFieldSync(standard, line, 0);
  const near = line % 2;
  return !inFieldSync(standard, line - near, 0) && !inFieldSync(standard, line + near, 1);
}

/** PAL and NTSC. */
export function quadratureChroma(system: ColourSystem, canvas: LineCanvas): ChromaDrawer {
  const { samples, rate } = canvas;
  const cyclesPerSample = system.subcarrierHz / rate;
  const sines = samples.map((_, index) => Math.sin(TURN * cyclesPerSample * index));
  const cosines = samples.map((_, index) => Math.cos(TURN * cyclesPerSample * index));
  const isPal = system.modulation === "pal";
  const swing = system.whiteLevel - system.blackLevel;
  const burstU = -system.burstAmplitude * (isPal ? Math.SQRT1_2 : 1);
  const burstV = isPal ? -burstU : 0;
  const burstFrom = system.burstStartSeconds;
  const burstTo = burstFrom + system.burstSeconds;

  return (line, start, { row, first, end, origin, stride }) => {
    const phase = TURN * ((start * cyclesPerSample) % 1);
    const sine = Math.sin(phase);
    const cosine = Math.cos(phase);
    const vSign = isPal && line % 2 ? -1 : 1;
    if (hasBurst(system, line)) {
      const ofSines = burstU * cosine - vSign * burstV * sine;
      const ofCosines = burstU * sine + vSign * burstV * cosine;
      const last = canvas.indexAt(burstTo + EDGE_SECONDS);
      for (let index = canvas.indexAt(burstFrom - EDGE_SECONDS); index < last; index++) {
        samples[index] +=
          canvas.gate(index, burstFrom, burstTo, EDGE_SECONDS) * (ofSines * sines[index] + ofCosines * cosines[index]);
      }
    }
    if (!row) return;
    const { blue, red } = row;
    const uGain = swing * YUV.u;
    const vGain = swing * YUV.v * vSign;
    for (let index = first; index < end; index++) {
      const u = uGain * between(blue, origin + index * stride);
      const v = vGain * between(red, origin + index * stride);
      samples[index] += (u * cosine - v * sine) * sines[index] + (u * sine + v * cosine) * cosines[index];
    }
  };
}

const SINE_STEPS = 4096;

/** The bell filter settles in this time before the subcarrier is let through. */
const SETTLING_SECONDS = 1.5e-6;

const TRIM_STEP_HZ = 2000;

/** A sampled bell filter is lopsided. This is the gain that rights it, for each step up from the lowest frequency. */
function bellTrims(rate: number): Float32Array {
  const { bell, lowestHz, highestHz } = SECAM;
  const centre = (TURN * bell.centreHz) / rate;
  const detuning = (ratio: number): number => ratio - 1 / ratio;
  const gainAt = (F: number): number => Math.hypot(1, bell.zeroQ * F) / Math.hypot(1, bell.poleQ * F);
  return Float32Array.from({ length: (highestHz - lowestHz) / TRIM_STEP_HZ + 1 }, (_, step) => {
    const ratio = (lowestHz + step * TRIM_STEP_HZ) / bell.centreHz;
    const warped = detuning(Math.tan((ratio * centre) / 2) / Math.tan(centre / 2));
    return gainAt(detuning(ratio)) / gainAt((warped * Math.sin(centre)) / centre);
  });
}

export function secamChroma(system: ColourSystem, canvas: LineCanvas): ChromaDrawer {
  const { samples, rate } = canvas;
  const { standard, burstStartSeconds } = system;
  const { preEmphasis, bell, lowestHz, highestHz } = SECAM;
  const sines = Float32Array.from({ length: SINE_STEPS }, (_, step) => Math.sin((TURN * (step + 0.5)) / SINE_STEPS));
  const trims = bellTrims(rate);
  const stepsPerHz = SINE_STEPS / rate;

  // Each filter is a multiple of its input, less a share of a low-pass or band-pass of it.
  const boost = preEmphasis.poleHz / preEmphasis.zeroHz;
  const follow = 1 - Math.exp((-TURN * preEmphasis.poleHz) / rate);
  const skirt = bell.zeroQ / bell.poleQ;
  const centre = (TURN * bell.centreHz) / rate;
  const width = centre / (2 * bell.poleQ);
  const feed = width / (1 + width);
  const lastGain = (2 * Math.cos(centre)) / (1 + width);
  const earlierGain = (1 - width) / (1 + width);

  return (line, _start, { row, first, end, origin, stride }) => {
    if (!row) return;
    const { restHz, deviationHz, gain } = line % 2 ? SECAM.blue : SECAM.red;
    const difference = line % 2 ? row.blue : row.red;
    const field = Math.floor((2 * line) / standard.lines);
    const stopSeconds = canvas.secondsAt(end) - EDGE_SECONDS / 2;
    const opened = canvas.indexAt(burstStartSeconds + EDGE_SECONDS);
    const closing = canvas.indexAt(stopSeconds - EDGE_SECONDS);
    let index = canvas.indexAt(burstStartSeconds - SETTLING_SECONDS);
    // The phase is turned over on every third line and in every other field, which hides the dots.
    let phase = SINE_STEPS * (restHz * canvas.secondsAt(index) + (Number(line % 3 === 2) + (field % 2)) / 2);
    let slow = 0;
    let lastIn = 0;
    let earlierIn = 0;
    let lastOut = 0;
    let earlierOut = 0;
    for (; index < end; index++) {
      const level = index < first ? 0 : between(difference, origin + index * stride);
      const change = follow * (level - slow);
      const wanted = restHz + deviationHz * gain * (boost * level - (boost - 1) * (slow + change / 2));
      slow += change;
      const hz = wanted < lowestHz ? lowestHz : wanted > highestHz ? highestHz : wanted;
      const carrier = sines[phase & (SINE_STEPS - 1)] * trims[((hz - lowestHz) / TRIM_STEP_HZ) | 0];
      phase += stepsPerHz * hz;
      const band = feed * (carrier - earlierIn) + lastGain * lastOut - earlierGain * earlierOut;
      earlierIn = lastIn;
      lastIn = carrier;
      earlierOut = lastOut;
      lastOut = band;
      const open =
        index >= opened && index < closing ? 1 : canvas.gate(index, burstStartSeconds, stopSeconds, EDGE_SECONDS);
      samples[index] += open * system.burstAmplitude * (skirt * carrier - (skirt - 1) * band);
    }
  };
}
