/**
 * The shape of a set description, from which the JSON Schema is made too. Names of pins, protocols and devices depend on
 * the board, and are checked as the set is wired.
 */
import { EEPROM_PARTS } from "@tv/i2c";
import * as v from "valibot";
import { unknownName } from "../nearest.js";
import { PROTOCOLS } from "../remote/protocols.js";
import type { SetDescription } from "./description.js";
import { SetError } from "./set-error.js";

/** Far above real use. */
export const MOST = { edges: 1_000_000, pulses: 2000, keys: 2000, buses: 16, devices: 24 };

const HEX = /^0[xX][\da-fA-F]+$/;
const VOLTS = /^(\d+\.?\d*|\.\d+) ?[Vv]$/;

type Schema = v.GenericSchema;

/** A member that may be left out, with a line for editors to show. */
export const member = (schema: Schema, about: string): Schema => v.optional(v.pipe(schema, v.description(about)));

const fault = (expected: string) => (issue: v.BaseIssue<unknown>) =>
  issue.input === undefined ? "it is missing" : `it must be ${expected}, not ${issue.received.slice(0, 40)}`;

/** An object that has no other members than these. */
export function members(entries: v.ObjectEntries): Schema {
  return v.strictObject(entries, (issue) => {
    if (issue.expected !== "never") return fault("an object")(issue);
    return unknownName("member", String(issue.input), Object.keys(entries)).message;
  });
}

/** One of several forms. An object is taken for the form with which it shares most members, so that its fault is that form's. */
export function either(expected: string, ...forms: Schema[]): Schema {
  const any = v.union(forms, fault(expected));
  const objects = forms.filter((form): form is Schema & { entries: object } => "entries" in form);
  if (objects.length === 0) return any;
  return v.lazy((input) => {
    if (typeof input !== "object" || input === null || Array.isArray(input)) return any;
    const shared = ({ entries }: { entries: object }): number =>
      Object.keys(entries).filter((it) => it in input).length;
    return objects.reduce((best, form) => (shared(form) > shared(best) ? form : best));
  });
}

export const text = (expected: string, ...examples: string[]): Schema =>
  v.pipe(v.string(fault(expected)), v.examples(examples));

export function number(least: number, most: number, expected = `a number from ${least} to ${most}`): Schema {
  const inRange = (value: unknown): boolean => Number(value) >= least && Number(value) <= most;
  const written = either(expected, v.number(), v.pipe(v.string(), v.regex(HEX, fault(expected))));
  return v.pipe(written, v.check(inRange, fault(expected)));
}

function whole(most: number): Schema {
  const expected = `a whole number from 0 to 0x${most.toString(16).toUpperCase()}`;
  return v.pipe(
    number(0, most, expected),
    v.check((value) => Number.isInteger(Number(value)), fault(expected)),
  );
}

const list = (item: Schema, most: number): Schema =>
  v.pipe(v.array(item, fault("a list")), v.maxLength(most, `it has more than the limit of ${most} items`));

const named = (item: Schema): Schema =>
  v.pipe(
    v.record(v.string(), item, fault("an object")),
    v.maxEntries(MOST.keys, `it has more than the limit of ${MOST.keys} members`),
  );

const flag = v.boolean(fault("true or false"));
const pin = text('a pin, such as "P1.0"', "P1.0");
const level = v.picklist([0, 1], fault("0 or 1"));
const volts = v.pipe(v.string(), v.regex(VOLTS, fault('a voltage such as "1.8V", or 0 or 1 with no quotes')));
const pinValue = either('0, 1 or a voltage, such as "1.8V"', level, volts);
const microseconds = v.pipe(v.number(fault("microseconds")), v.minValue(1), v.maxValue(1e7));
const pulses = list(microseconds, MOST.pulses);
const time = v.pipe(v.number(fault("seconds")), v.minValue(0), v.maxValue(1e7));

const WAVEFORM = members({ level, edges: list(time, MOST.edges) });

const RAW_CODE = members({
  frame: pulses,
  toggled: v.optional(pulses),
  repeat: v.optional(pulses),
  period: microseconds,
  frames: v.optional(whole(0xff)),
});

export const REMOTE = {
  pin: member(pin, "The receiver's pin"),
  protocol: member(text("a protocol's name", ...Object.keys(PROTOCOLS)), "What the handset sends"),
  address: member(whole(0xffff), "The handset's address, or RC-5 system"),
  inverted: member(flag, "The receiver's output is high while the carrier is on"),
  keys: member(
    named(either('a command, or "ADDRESS:COMMAND"', v.number(), v.string(), RAW_CODE)),
    'For each name: a command, or "ADDRESS:COMMAND"',
  ),
};

const PANEL_KEY = either(
  "a voltage, a pin, or the two pins that the key joins",
  v.string(),
  v.strictTuple([pin, pin]),
  members({ pin, down: pinValue, up: v.optional(pinValue) }),
);

const PANEL = members({
  pin: member(pin, "The analogue input that has the resistor ladder"),
  idle: member(pinValue, "What the ladder gives with no key down"),
  keys: member(named(PANEL_KEY), "For each name: a voltage, a pin to ground, or a matrix's row and column"),
});

const TUNER = {
  intermediateHz: member(number(1e6, 1e8), "A tuner's vision IF, in hertz"),
  spacingHz: member(number(5e6, 1e8), "How far apart the inputs lie on the aerial, in hertz"),
};

const DEVICE = v.looseObject(
  {
    type: text("a device's type", "registers", "tuner", ...Object.keys(EEPROM_PARTS)),
    address: member(whole(0xff), "8 bits, as data sheets have it"),
    name: member(text("a name"), "What traces and messages call it"),
    ...TUNER,
    also: member(whole(0xff), "A second address that a tuner answers"),
    reads: member(list(whole(0xff), 256), "What a stand-in answers each read with; the last byte repeats"),
    pageSize: member(v.picklist([1, 2, 4, 8, 16, 32, 64, 128], fault("a power of 2 up to 128")), "An EEPROM's page"),
    writeSeconds: member(number(0, 1), "How long an EEPROM is busy after a write"),
  },
  fault("an object"),
);

const BUS = members({ scl: pin, sda: pin, devices: v.optional(list(DEVICE, MOST.devices)) });

const PICTURE = members({
  brightness: v.optional(pin),
  contrast: v.optional(pin),
  colour: v.optional(pin),
  tint: v.optional(pin),
});

const SERIAL = members({
  rxd: member(pin, "The pin that the terminal sends to"),
  txd: member(pin, "The pin that it listens to"),
  baud: member(number(10, 1e7), "By default, the UART's own rate"),
});

const MEMORY = members({
  type: v.picklist(["rom", "ram"], fault('"rom" or "ram"')),
  from: whole(0xffff),
  to: whole(0xffff),
  code: member(flag, "Code can run from this RAM"),
  data: member(flag, "MOVX reads this ROM too"),
});

/** @param waveforms - The ways to give a level that changes. */
export const pinsMember = (...waveforms: Schema[]): Schema =>
  member(
    named(either('0, 1, a voltage such as "1.8V", or a recorded signal', level, volts, WAVEFORM, ...waveforms)),
    "Jumpers, fixed voltages and recorded signals, by pin",
  );

export const SET = {
  crystal: member(number(1e5, 1e8), "In hertz"),
  options: member(
    named(either("a number, a word, true or false", v.number(), v.string(), v.boolean())),
    "The board's options, which tv parts PART lists",
  ),
  pins: pinsMember(),
  remote: member(v.nullable(members(REMOTE)), "The remote control and its receiver"),
  panel: member(v.nullable(PANEL), "The keys on the set itself"),
  i2c: member(v.nullable(list(BUS, MOST.buses)), "The I2C buses, and the devices on each"),
  tuning: member(v.nullable(members({ pin, ...TUNER })), "A tuner that follows the DAC or PWM on a pin"),
  afc: member(v.nullable(pin), "The analogue input that has the tuner's AFC voltage"),
  picture: member(v.nullable(PICTURE), "The pins whose PWMs adjust the video"),
  serial: member(v.nullable(SERIAL), "A terminal"),
  memory: member(list(MEMORY, 64), "The ROM and RAM of a plain 80C51 or 80C52"),
} satisfies Record<keyof SetDescription, Schema>;

/** Throws a `SetError` unless a value has a shape. A misspelt member is named before the one that it stands for. */
export function check(schema: Schema, value: unknown): void {
  const { issues } = v.safeParse(schema, value);
  if (!issues) return;
  const { path, message } = issues.find(({ input }) => input !== undefined) ?? issues[0];
  throw new SetError(path?.map(({ key }) => key as string | number) ?? [], message);
}

const DESCRIPTION = members(SET);

export const checkSet = (set: SetDescription): void => check(DESCRIPTION, set);
