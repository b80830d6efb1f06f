/**
 * The reset input, which is active high and has a pull-down (SAA55xx data sheet, Table 1 and 9; P8xCx70, 9.3.2 and
 * 13.1; 83C055, Table 2). Not modelled: its Schmitt trigger, and the capacitor that holds it at power-on.
 */
import type { Circuit } from "@tv/sim";
import type { PowerControl } from "./power.js";

/** The pin must be high for this many machine cycles. */
const LEAST_CYCLES = 2;

/** A chip's reset pin. */
export interface ResetPinOptions {
  /** Such as `RESET` or `RST`. */
  readonly name: string;
  /** Crystal periods for which a reset that ends power-down waits for the oscillator. None by default. */
  readonly startUpTicks?: number;
}

export function wireResetPin(
  circuit: Circuit,
  { name, startUpTicks = 0 }: ResetPinOptions,
  power: PowerControl,
  ticksPerCycle: number,
): void {
  const pin = circuit.pin(name, "down");
  const held = circuit.signal("held in reset", false);
  power.haltWhile(held);
  // The timers and the watchdog start from the end of the pulse, so the chip is reset at that end too.
  const release = (): void => {
    held.set(false);
    circuit.reset();
  };
  const alarm = circuit.alarm("reset pin", () => {
    if (!held.value) {
      if (power.powerDown.value) alarm.after(startUpTicks);
      circuit.reset();
      held.set(true);
    } else if (!pin.level) release();
  });
  pin.watch((high) => {
    if (!held.value) alarm.after(high ? LEAST_CYCLES * ticksPerCycle : Infinity);
    else if (!high && alarm.due === Infinity) release();
  });
}
