/** A board's default set, which the demo programs expect, and how a description goes over it. */
import type { Board, Chip } from "../board.js";
import { PANEL_KEYS, PANEL_PREFIX, REMOTE_KEYS } from "../keys.js";
import type { TunerOptions } from "../tuner.js";
import type { PanelDescription, RemoteDescription, SetDescription, TunerDescription } from "./description.js";
import { numberOf } from "./devices.js";
import { isVolts } from "./pins.js";
import { SetError } from "./set-error.js";

export const PICTURE_CONTROLS = ["brightness", "contrast", "colour", "tint"] as const;

const LADDER = Object.fromEntries(
  Object.entries(PANEL_KEYS).map(([name, volts]) => [name.slice(PANEL_PREFIX.length), `${volts}V`]),
);

const DEVICES = [
  { type: "24C16", address: "0xA0" },
  { type: "tuner", address: "0xC0", also: "0xC2" },
];

/** The usual parts on the pins that the chip offers for them, and whatever else its board describes. */
function defaultSet(board: Board, chip: Chip): SetDescription {
  const { remote, i2c, tuning, pictureControls = [], dacs = [] } = chip;
  const tuningPin = dacs.find(({ mean }) => mean === tuning)?.pin;
  const controlPins = pictureControls.map((control) => dacs.find((dac) => dac === control)?.pin?.name);
  const [ladderPin] = Object.keys(chip.analogInputs ?? {}) as (string | undefined)[];
  const set: SetDescription = {
    remote: remote && { pin: remote.name, protocol: "rc5", address: 0, keys: REMOTE_KEYS },
    panel: (ladderPin ?? remote) ? { ...(ladderPin && { pin: ladderPin }), keys: LADDER } : undefined,
    i2c: i2c && [{ scl: i2c.scl.name, sda: i2c.sda.name, devices: DEVICES }],
    serial: chip.serial && { rxd: chip.serial.pins.rxd.name, txd: chip.serial.pins.txd.name },
    tuning: tuningPin && { pin: tuningPin.name },
    picture:
      controlPins.length > 0 && controlPins.every(Boolean)
        ? Object.fromEntries(controlPins.map((pin, index) => [PICTURE_CONTROLS[index], pin]))
        : undefined,
  };
  return { ...set, ...board.set };
}

/** Another protocol's handset has its own address and keys. */
function mergeRemote(usual: RemoteDescription, given: RemoteDescription): RemoteDescription {
  const alike = (given.protocol ?? usual.protocol)?.toLowerCase() === usual.protocol;
  const remote = { ...(alike ? usual : { pin: usual.pin }), ...given };
  if (remote.pin === undefined) throw new SetError(["remote"], "it needs the receiver's pin");
  return remote;
}

function mergePanel(usual: PanelDescription | null | undefined, given: PanelDescription): PanelDescription {
  const panel = { ...usual, ...given };
  if (usual || panel.pin !== undefined || !Object.values(panel.keys ?? {}).some(isVolts)) return panel;
  throw new SetError(["panel"], "it needs the pin of its resistor ladder");
}

/** The whole wiring of a set: what is given, and the default set's members for the rest. */
export function completeSet(board: Board, chip: Chip, given: SetDescription): SetDescription {
  const usual = defaultSet(board, chip);
  const set: SetDescription = {
    ...usual,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...(given.remote && { remote: mergeRemote(usual.remote ?? {}, given.remote) }),
    ...(given.panel && { panel: mergePanel(usual.panel, given.panel) }),
    ...(given.serial && { serial: { ...usual.serial, ...given.serial } }),
    crystal: undefined,
    options: undefined,
  };
  return Object.fromEntries(Object.entries(set).filter(([, value]) => value !== undefined));
}

const tunerOnBus = ({ i2c }: SetDescription): TunerDescription | undefined =>
  i2c?.flatMap(({ devices = [] }) => devices).find(({ type }) => type.toLowerCase() === "tuner") as
    TunerDescription | undefined;

/** The tuner is made before the chip is wired to it, so its figures are looked up first. */
export function tunerOptions(set: SetDescription): TunerOptions {
  const { intermediateHz, spacingHz } = { ...tunerOnBus(set), ...set.tuning };
  return { intermediateHz: numberOf(intermediateHz), spacingHz: numberOf(spacingHz) };
}
