/** INT0, T0, INT1 and T1 where the pins reach the core only while their interrupts are enabled (P8xCx70, Table 38). */
import type { Circuit, Pin } from "@tv/sim";
import { IE } from "./interrupt-sources.js";

/** Makes `inside` follow `outside` while a bit of IE is set, and stay high otherwise. IE must have been claimed. */
export function gateInput(circuit: Circuit, outside: Pin, inside: Pin, enableBit: number): void {
  const output = inside.driver();
  const follow = (): void =>
    output.drive(circuit.sfr.bytes[IE] & (1 << enableBit) && !outside.level ? "low" : "released");
  outside.watch(follow);
  circuit.sfr.observe(IE, { written: follow, deferrable: () => ~(1 << enableBit) });
  circuit.onReset(follow);
}
