/** A chip's header for SDCC or for Keil's C51, from its blocks' register tables. */
import { hex, type AddressSpace, type Circuit, type RegisterInfo } from "@tv/sim";
import type { Cpu } from "./cpu/cpu.js";

const BIT_ADDRESSABLE_SPACING = 8;
const FIRST_VECTOR = 3;
const VECTOR_SPACING = 8;

/** A chip that has been wired, as a `Machine` holds it. */
export interface WiredChip {
  readonly board: { readonly part: string };
  readonly circuit: Circuit;
  readonly chip: { readonly cpu?: Cpu };
}

type Field = RegisterInfo["fields"][number];

/** How a compiler declares things. Addresses are given as C has them. */
interface Dialect {
  readonly name: string;
  readonly flag: string;
  readonly interrupt: string;
  sfr(name: string, address: string): string;
  bit(name: string, address: string): string;
  xdata(name: string, address: string): string;
}

const DIALECTS: Record<"sdcc" | "keil", Dialect> = {
  sdcc: {
    name: "SDCC",
    flag: "",
    interrupt: "__interrupt(n)",
    sfr: (name, address) => `__sfr __at(${address}) ${name};`,
    bit: (name, address) => `__sbit __at(${address}) ${name};`,
    xdata: (name, address) => `volatile __xdata __at(${address}) unsigned char ${name};`,
  },
  keil: {
    name: "Keil C51",
    flag: " --keil",
    interrupt: "interrupt n",
    sfr: (name, address) => `sfr ${name} = ${address};`,
    bit: (name, address) => `sbit ${name} = ${address};`,
    // With _at_, each module that includes the header would define the variable again.
    xdata: (name, address) => `#define ${name} (*(volatile unsigned char xdata *)${address})`,
  },
};

const identifier = (name: string): string => name.toUpperCase().replace(/\W+/g, "_");
const comment = (code: string, text: string): string => `${code.padEnd(47)} /* ${text.replaceAll("*/", "* /")} */`;
const define = (name: string, value: string | number): string => `#define ${name} ${value}`;
const isOneBit = ({ mask, shift }: Field): boolean => mask === 1 << shift;
const described = ({ about, access }: Field | RegisterInfo): string =>
  access === "read-write" ? about : `${about} (${access})`;

function masks(register: RegisterInfo): string[] {
  return register.fields.flatMap((field) => {
    const name = `${register.name}_${field.name}`;
    const mask = comment(define(name, `0x${hex(field.mask)}`), described(field));
    return isOneBit(field) ? [mask] : [mask, define(`${name}_SHIFT`, field.shift)];
  });
}

function sfrLines({ registers }: AddressSpace, dialect: Dialect): string[] {
  const names = registers.flatMap(({ name, fields }) => [name, ...fields.filter(isOneBit).map((field) => field.name)]);
  const unique = ({ name }: Field): boolean => names.indexOf(name) === names.lastIndexOf(name);
  return registers.flatMap((register) => {
    const { name, address, fields } = register;
    const addressable = address % BIT_ADDRESSABLE_SPACING === 0 ? fields.filter(isOneBit) : [];
    const bits = addressable.map((field) =>
      dialect.bit(unique(field) ? field.name : `${name}_${field.name}_BIT`, `0x${hex(address + field.shift)}`),
    );
    return ["", comment(dialect.sfr(name, `0x${hex(address)}`), described(register)), ...bits, ...masks(register)];
  });
}

/** Without this, SDCC takes P2 for the page of `MOVX @Ri`, and its start-up code puts initial values in page 0. */
function pageLines({ registers }: AddressSpace): string[] {
  return registers
    .filter(({ name }) => name === "XRAMP")
    .map(({ address }) => comment(`__sfr __at(0x${hex(address)}) _XPAGE;`, "SDCC's name for XRAMP"));
}

function xdataLines({ registers, regions }: AddressSpace, dialect: Dialect): string[] {
  const memories = regions.flatMap(({ owner, start, size }) => [
    define(`${identifier(owner)}_START`, `0x${hex(start, 4)}`),
    define(`${identifier(owner)}_SIZE`, `0x${hex(size, 4)}`),
  ]);
  const declarations = registers.flatMap((register) => [
    "",
    comment(dialect.xdata(register.name, `0x${hex(register.address, 4)}`), described(register)),
    ...masks(register),
  ]);
  return ["", ...memories, ...declarations];
}

/** The registers of a device that firmware reaches over a bus are only numbers. */
function deviceLines({ registers }: AddressSpace): string[] {
  return registers.flatMap((register) => [
    "",
    comment(define(register.name, `0x${hex(register.address)}`), described(register)),
    ...masks(register),
  ]);
}

/**
 * The C header of a machine's chip: each register, each addressable bit, a `REGISTER_FIELD` mask for each field
 * with a `_SHIFT` for the wider ones, the memories, and a `NAME_INTERRUPT` number for each interrupt.
 */
export function cHeader(
  { board, circuit, chip }: WiredChip,
  { compiler = "sdcc" }: { compiler?: "sdcc" | "keil" } = {},
): string {
  if (!Object.hasOwn(DIALECTS, compiler)) throw new TypeError('the compiler is "sdcc" or "keil"');
  const dialect = DIALECTS[compiler];
  const page = compiler === "sdcc" ? pageLines(circuit.sfr) : [];
  const guard = `TV_${identifier(board.part)}_H`;
  const section = (title: string, lines: string[]): string[] =>
    lines.some((line) => line !== "") ? ["", `/* ---- ${title} ---- */`, ...lines] : [];
  const interrupts = (chip.cpu?.interrupts ?? []).map(({ name, vector }) =>
    comment(
      define(`${identifier(name)}_INTERRUPT`, (vector - FIRST_VECTOR) / VECTOR_SPACING),
      `vector ${hex(vector, 4)}H`,
    ),
  );
  const devices = circuit.spaces.filter((space) => space !== circuit.sfr && space !== circuit.xdata);
  return [
    `/* The registers of the ${board.part}, for ${dialect.name}. Generated by \`tv headers ${board.part}${dialect.flag}\`. */`,
    `#ifndef ${guard}`,
    `#define ${guard}`,
    ...section("Special function registers", [...sfrLines(circuit.sfr, dialect), ...page]),
    ...section("MOVX memory", xdataLines(circuit.xdata, dialect)),
    ...devices.flatMap((space) => section(`Registers in the space "${space.name}"`, deviceLines(space))),
    ...section(`Interrupts, for ${dialect.interrupt}`, ["", ...interrupts]),
    "",
    "#endif",
    "",
  ].join("\n");
}
