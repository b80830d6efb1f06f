/** Builds what a set description lists, on the pins of a chip that is wired. */
import type { Circuit, ReadonlySignal, Signal } from "@tv/sim";
import type { Board, Chip } from "../board.js";
import { Controls } from "../controls.js";
import type { ControlVoltage, PictureControls } from "../picture-controls.js";
import { Terminal } from "../serial/terminal.js";
import type { Tuner } from "../tuner.js";
import { wireBuses, type SetBus } from "./buses.js";
import { PICTURE_CONTROLS } from "./defaults.js";
import type { PictureDescription, SerialDescription, SetDescription } from "./description.js";
import { numberOf } from "./devices.js";
import { SetPins, wirePins } from "./pins.js";
import { at, SetError } from "./set-error.js";

interface Wired {
  readonly circuit: Circuit;
  readonly board: Board;
  readonly chip: Chip;
  readonly tuner: Tuner;
  readonly keypad: Signal<number>;
}

interface SetParts {
  readonly pins: SetPins;
  readonly buses: readonly SetBus[];
  readonly controls: Controls;
  readonly terminal: Terminal | undefined;
  readonly pictureControls: PictureControls | undefined;
}

const fixed = <Value>(value: Value): ReadonlySignal<Value> => ({ name: "unconnected", value, watch: () => () => {} });
const NO_CONTROL: ControlVoltage = { enabled: fixed(false), mean: fixed(0) };

function pictureControlsOf(picture: PictureDescription | null, pins: SetPins): PictureControls {
  return PICTURE_CONTROLS.map((control) => {
    const pin = picture?.[control];
    return pin === undefined ? NO_CONTROL : at(["picture", control], () => pins.dac(pin));
  });
}

function terminalOf({ circuit, chip }: Wired, pins: SetPins, serial: SerialDescription): Terminal {
  const [rxd, txd] = (["rxd", "txd"] as const).map((line) => {
    const name = serial[line];
    if (name === undefined) throw new SetError(["serial"], `it needs "${line}", as the chip has no UART`);
    return at(["serial", line], () => pins.pin(name));
  });
  const uart = chip.serial?.pins.rxd === rxd && chip.serial.pins.txd === txd ? chip.serial : undefined;
  return new Terminal(circuit, { cpu: chip.cpu, uart, pins, rxd, txd, baud: numberOf(serial.baud) });
}

/** A pin's outputs are numbered in the order made, and snapshots hold those numbers: keep the order. */
export function wireSet(wired: Wired, set: SetDescription): SetParts {
  const { circuit, chip, tuner, keypad } = wired;
  const { tuning, afc, picture } = set;
  const pins = new SetPins(circuit, chip);
  const buses = wireBuses({ ...wired, pins }, set.i2c ?? []);
  const controls = new Controls(circuit, pins, keypad, set);
  wirePins(circuit, pins, set.pins);
  const terminal = set.serial ? terminalOf(wired, pins, set.serial) : undefined;

  // A chip may offer a tuning voltage or picture controls on no pin, which its default description then cannot name.
  const voltage = tuning === undefined ? chip.tuning : tuning && at(["tuning", "pin"], () => pins.dac(tuning.pin).mean);
  if (voltage) tuner.followVoltage(voltage);
  const pictureControls = picture === undefined ? chip.pictureControls : pictureControlsOf(picture, pins);

  if (afc) {
    const input = at(["afc"], () => pins.analogInput(afc));
    const follow = (): void => input.set(tuner.afc.value);
    const overridden = Object.keys(set.pins ?? {}).some((name) => pins.pin(name) === pins.pin(afc));
    if (!overridden) {
      tuner.afc.watch(follow);
      follow();
    }
  }
  return { pins, buses, controls, terminal, pictureControls };
}
