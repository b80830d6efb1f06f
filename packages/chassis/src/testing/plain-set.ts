import { create80c52, readFirmware } from "@tv/mcs51-core";
import { setWith } from "./boards.js";

/** A set around an 80C52 with a converter's input on P1.7, running machine code that is given in hex. */
export function plainSet(code: string, set = {}, options = {}) {
  const firmware = Uint8Array.from(Buffer.from(code.replace(/\s/g, ""), "hex"));
  return setWith(
    ({ circuit, core }) => {
      const { cpu, uart } = create80c52(circuit, { ...core, firmware: readFirmware(firmware, 0x10000) });
      return { cpu, serial: uart, analogInputs: { "P1.7": circuit.signal("volts", 0) } };
    },
    { set: { panel: null, ...set }, crystalHz: 11_059_200, ...options },
  );
}

/** SJMP $ */
export const HALT = "80fe";

/** The lengths of the stretches between a pin's edges from now on, in microseconds. */
export function stretchesOf(tv, pin: string) {
  const times = [];
  tv.pins.pin(pin).watch(() => times.push(tv.seconds * 1e6));
  return () => times.slice(1).map((time, index) => Math.round(time - times[index]));
}
