import type { Pin, Unsubscribe } from "@tv/sim";
import type { Machine } from "./machine.js";

/** A third of the PWMs' step. Viewers make a sample of every unit, so a finer one only slows them. */
const UNITS_A_SECOND = 1e7;

/** A short name in the printable characters that the format allows. */
const identifier = (index: number): string =>
  String.fromCharCode(...[...index.toString(26)].map((digit) => 65 + parseInt(digit, 26)));

/**
 * Writes every pin's edges from now on as a value change dump, for GTKWave, PulseView and sigrok. The pins of the
 * I2C buses and the remote control receiver appear a second time, as SCL, SDA, SCL2 and so on, and IR. The result
 * ends the dump.
 */
export function recordVcd({ circuit, buses, controls, board }: Machine, write: (text: string) => void): Unsubscribe {
  const lines = buses.flatMap(({ scl, sda }, index) => {
    const number = index > 0 ? index + 1 : "";
    return [[`SCL${number}`, scl] as const, [`SDA${number}`, sda] as const];
  });
  const roles = [...lines, ["IR", controls.receiver] as const];
  const wires = [...roles, ...circuit.pins.map((pin) => [pin.name, pin] as const)]
    .filter((wire): wire is [string, Pin] => wire[1] !== undefined)
    .map(([name, pin], index) => ({ name: name.replace(/\s+/g, "_"), pin, id: identifier(index) }));

  let latest = -1;
  const timeStamp = (): void => {
    const time = Math.round((circuit.clock.now / circuit.clock.hz) * UNITS_A_SECOND);
    if (time !== latest) write(`#${time}\n`);
    latest = time;
  };

  write(`$timescale 100 ns $end\n$scope module ${board.part.replace(/\s+/g, "_")} $end\n`);
  for (const { name, id } of wires) write(`$var wire 1 ${id} ${name} $end\n`);
  write("$upscope $end\n$enddefinitions $end\n");
  const subscriptions = wires.map(({ pin, id }) => {
    const change = (level: boolean): void => {
      timeStamp();
      write(`${Number(level)}${id}\n`);
    };
    change(pin.level);
    return pin.watch(change);
  });
  return () => {
    for (const leave of subscriptions) leave();
    timeStamp();
  };
}
