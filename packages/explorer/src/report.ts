/** An exploration as a short text. */
import { hex } from "@tv/sim";
import type { Effect } from "./effects.js";
import type { Exploration } from "./explore.js";

const MOST_SEQUENCES = 8;
const MOST_BYTES = 4;

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];

function wiringLines({ set, remote }: Exploration): string[] {
  const devices = set.i2c?.map(({ scl, sda, devices = [] }) => {
    const listed = devices.map(
      ({ type, address }) => `${type}${address === undefined ? "" : ` at ${hex(Number(address))}H`}`,
    );
    return `I2C on SCL ${scl} and SDA ${sda}: ${listed.join(", ")}`;
  });
  return [
    ...Object.entries(set.pins ?? {}).map(
      ([pin, value]) => `${pin} ${typeof value === "object" ? "follows a recording" : `at ${value}`}`,
    ),
    ...(devices ?? []),
    ...(remote
      ? [
          `Remote control on ${remote.pin}${remote.inverted ? ", inverted" : ""}: ${remote.protocol}, address ${remote.address}`,
        ]
      : []),
    ...(set.tuning ? [`Tuning voltage on ${set.tuning.pin}`] : []),
    ...(set.afc ? [`AFC voltage on ${set.afc}`] : []),
    ...Object.entries(set.picture ?? {}).map(([control, pin]) => `PWM for ${control} on ${pin}`),
  ];
}

/** The lines of a report: the wiring, the keys, the sequences, the settings memory, and what was not found. */
export function reportOf(found: Exploration): string[] {
  const { part, keys, panel, sequences, eeprom, notFound, trials } = found;
  const checksums = eeprom.filter(({ isChecksum }) => isChecksum).map(({ address }) => address);
  const nameOf = (command: number): string => keys.find((key) => key.command === command)?.name ?? `0x${hex(command)}`;
  const told = (effects: readonly Effect[]): string => {
    const stored = effects.filter(({ kind, address = 0 }) => kind === "eeprom" && !checksums.includes(address));
    const rest = stored.length > MOST_BYTES ? [`and ${stored.length - MOST_BYTES} more bytes`] : [];
    return [
      ...[...effects.filter(({ kind }) => kind !== "eeprom"), ...stored.slice(0, MOST_BYTES)].map(({ text }) => text),
      ...rest,
    ].join("; ");
  };
  const keyLines = keys.map(({ address, command, name, after, effects }) => {
    const mode =
      address !== undefined
        ? `at address ${address}: `
        : after.length > 0
          ? `after ${after.map(nameOf).join(", ")}: `
          : "";
    return `${String(command).padStart(3)} 0x${hex(command)}  ${name.padEnd(12)} ${mode}${told(effects)}`;
  });
  const panelLines = panel.map(({ name, pin, volts, joins, effects }) => {
    const wiring = volts ? `at ${volts[0]} to ${volts[1]} V` : joins ? `joined to ${joins}` : "low";
    return `${name.padEnd(10)} ${pin} ${wiring}: ${told(effects)}`;
  });
  const sequenceLines = sequences
    .slice(0, MOST_SEQUENCES)
    .map(
      ({ commands, isCode, effects }) =>
        `${commands.map(nameOf).join(" ")}${isCode ? ` (a code: commands ${commands.join(" ")})` : ""}: ${told(effects)}`,
    );
  const byteLines = eeprom.map(
    ({ address, commands, isChecksum }) =>
      `${hex(address, 4)}H  ${isChecksum ? "a checksum" : commands.map(nameOf).join(", ")}`,
  );
  return [
    `${part}, after ${trials} trials`,
    ...section("Wiring", wiringLines(found)),
    ...section("Keys of the remote control", keyLines),
    ...section("Keys on the set", panelLines),
    ...section("Sequences", sequenceLines),
    ...section("Which keys change each EEPROM byte", byteLines),
    ...section("Not found", notFound),
  ];
}
