/** Finds how a set with no PLL is tuned, and where the firmware expects the tuner's AFC voltage. */
import type { Booted, Lab } from "./lab.js";

/** A tuner this near a carrier is on it. */
const ON_CARRIER_HZ = 250e3;
/** A PWM has at most this many steps; a tuning DAC has far more. */
const MOST_PWM_STEPS = 256;

/**
 * Adds `tuning` and `afc` to what is found.
 * @param inputs - The analogue inputs that are free.
 */
export async function findTuning(lab: Lab, { bench: { tv } }: Booted, inputs: readonly string[]): Promise<void> {
  const hasPll = lab.set.i2c?.some(({ devices = [] }) => devices.some(({ type }) => type === "tuner"));
  const dac = tv.chip.dacs?.find(
    ({ enabled, mean }) => enabled.value && (mean === tv.chip.tuning || (mean.value * MOST_PWM_STEPS) % 1 !== 0),
  );
  if (!hasPll && dac?.pin) {
    lab.found = { ...lab.found, tuning: { pin: dac.pin.name } };
    lab.comments.tuning = "The firmware calls no PLL, and drives the tuning DAC.";
  }
  if (lab.given.afc !== undefined || !(hasPll || dac)) return;
  lab.doing = "looking for the AFC input";
  const without = (await lab.boot()).bench.tv.tuner;
  for (const afc of inputs) {
    const pins = Object.fromEntries(Object.entries(lab.set.pins ?? {}).filter(([pin]) => pin !== afc));
    const { tuner } = (await lab.boot({ afc, pins })).bench.tv;
    if (tuner.hz === without.hz || !tuner.signal || Math.abs(tuner.offsetHz) > ON_CARRIER_HZ) continue;
    lab.found = { ...lab.found, afc, pins };
    lab.comments.afc = "With the tuner's AFC voltage here, the firmware stays on its station.";
    return;
  }
}
