/** What firmware that is stuck in a loop is waiting for. Each pin is moved in turn, on a twin, to see which frees it. */
import { hex } from "@tv/sim";
import { fieldNamed } from "../sensing.js";
import type { PinValue } from "../set/description.js";
import type { Look, Loop } from "./loop.js";
import { portPins, suppliedPins, type Twin } from "./twin.js";
import { lineOf, secondsText, type Namer, type Wait } from "./wait.js";

/** Long enough for a pin to be debounced over a few fields. */
const TRIAL_SECONDS = 0.05;
const TRIAL_VOLTS: readonly PinValue[] = ["0V", "0.5V", "1V", "1.5V", "2V", "2.5V", "3.3V", "5V"];

/** What sets the flags that most often stay clear. */
const CAUSES: Readonly<Record<string, string>> = {
  TF0: "timer 0 is stopped or gated",
  TF1: "timer 1 is stopped or gated",
  TF2: "timer 2 is stopped, or is a baud rate generator",
  TI: "no byte is being sent, or the UART's timer is stopped",
  SI: "the I2C controller is off, or SCL or SDA is held low",
};
const OTHER_CAUSE = "nothing in this set changes it: it may need a signal, a device, or another part";

interface Trial {
  readonly pin: string;
  readonly value: PinValue;
}

/** Every other value that each pin could have, those of the pins that the loop reads first. */
function trialsFor(twin: Twin, { state, looks }: Loop): Trial[] {
  const { machine } = twin.from(state);
  const isRead = (pin: string): boolean => {
    const bit = fieldNamed(machine.circuit, pin);
    return looks.some(({ address, mask }) => address === bit?.address && mask & bit.mask);
  };
  const pins = portPins(machine).sort((a, b) => Number(isRead(b)) - Number(isRead(a)));
  const levels = pins.map((pin): Trial => ({ pin, value: machine.pins.pin(pin).level ? 0 : 1 }));
  const volts = Object.keys(machine.chip.analogInputs ?? {}).flatMap((pin) =>
    TRIAL_VOLTS.map((value) => ({ pin, value })),
  );
  return [...levels.filter(({ pin }) => isRead(pin)), ...volts, ...levels.filter(({ pin }) => !isRead(pin))];
}

/** Whether the firmware comes to one of some places, with a pin moved or with none. */
function reaches(
  twin: Twin,
  { state }: Loop,
  places: readonly number[],
  trial?: Trial,
  seconds = TRIAL_SECONDS,
): boolean {
  const { machine, cpu } = twin.from(state);
  if (trial) machine.pins.drive(trial.pin, trial.value);
  cpu.stopAt(places);
  return machine.run({ seconds }) === "address";
}

function flagText(twin: Twin, { address, mask, value }: Look): { name: string; text: string } {
  const register = twin.original.circuit.sfr.registers.find((it) => it.address === address);
  const field = register?.fields.find((it) => it.mask === mask);
  if (!register || !field) {
    const name = register?.name ?? `SFR ${hex(address)}H, which this part lacks`;
    return { name, text: `${name}, which stays ${hex(value)}H` };
  }
  const name = field.name.replace(/^(P\d)_/, "$1.");
  return {
    name,
    text: `${name}${name === field.name ? ` in ${register.name}` : ""}, which stays ${(value & mask) >> field.shift}`,
  };
}

/** @param seconds - For how long it has been in the loop. */
export function explainLoop(twin: Twin, loop: Loop, seconds: number, place: Namer, most = Infinity): Wait | undefined {
  const machine = twin.original;
  const { terminal } = machine;
  const [look] = loop.looks as (Look | undefined)[];
  const pc = look?.pc ?? [...loop.own].at(0) ?? machine.chip.cpu?.pc ?? 0;
  const waited = `the firmware has waited ${secondsText(seconds)} at ${place(pc)}`;
  const flags = loop.looks.map((each) => flagText(twin, each));
  const more = terminal?.hasSent ? "more serial input" : "serial input; give it some with --serial-in";
  const serial: Wait = {
    kind: "serial",
    message: `${waited} for ${more}`,
    pc,
    seconds,
    pins: terminal ? [terminal.rxd.name] : [],
  };
  if (flags.some(({ name }) => name === "RI" || name === terminal?.rxd.name) && terminal?.pending === 0) return serial;

  // With no register to read, only an interrupt can free it; and if they come already, there is no telling which it needs.
  const vectors = machine.chip.cpu?.interrupts.map(({ vector }) => vector) ?? [];
  const interrupted = !look && reaches(twin, loop, vectors, undefined, Math.min(most, 1));
  const goals = look || interrupted ? loop.exits : vectors;
  const supplied = suppliedPins(machine);
  const frees = (trial: Trial): boolean => reaches(twin, loop, goals, trial, Math.min(most, TRIAL_SECONDS));
  const trials = goals.length > 0 ? trialsFor(twin, loop) : [];
  const viewers = new Set(machine.controls.pins.map(({ name }) => name));
  // Firmware that waits for the viewer is idle, not stuck.
  if (trials.some((trial) => viewers.has(trial.pin) && frees(trial))) return undefined;
  const trial = trials.find((it) => !viewers.has(it.pin) && frees(it));

  if (trial) {
    const { pin, value } = trial;
    const supply = { pins: { [pin]: value } };
    const change =
      typeof value === "string" ? "for another voltage on " + pin : `for ${pin} to go ${value ? "high" : "low"}`;
    const taken = supplied.has(pin) ? " (the set has something else on that pin)" : "";
    const advice = `${lineOf(supply)} in a set file supplies it${taken}`;
    const keyed =
      value === 0 && !taken ? `; if a receiver or a key is there, give "remote": { "pin": "${pin}" } or a "panel"` : "";
    return { kind: "pin", message: `${waited} ${change}; ${advice}${keyed}`, pc, seconds, pins: [pin], supply };
  }
  if (look) {
    const cause =
      CAUSES[flags[0].name] ?? (/^P\d\./.test(flags[0].name) ? "the chip itself holds it there" : OTHER_CAUSE);
    return { kind: "flag", message: `${waited} on ${flags[0].text}; ${cause}`, pc, seconds, pins: [] };
  }
  if (interrupted) return undefined;
  const enabled = fieldNamed(machine.circuit, "ES");
  if (terminal && enabled && machine.circuit.sfr.peek(enabled.address) & enabled.mask) return serial;
  if (loop.own.size === 0) return undefined;
  return {
    kind: "flag",
    message: `${waited} on a variable that nothing will set, as no interrupt comes`,
    pc,
    seconds,
    pins: [],
  };
}
