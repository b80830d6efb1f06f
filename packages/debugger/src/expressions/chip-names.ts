/** The names that an expression has without any symbols. */
import type { RegisterInfo } from "@tv/sim";
import { ambiguousName } from "../registers.js";
import { arrayOf, bitsType, BYTE, unsigned } from "../symbols/c-types.js";
import type { Target } from "../target.js";
import { partOf, type Stored, type Value } from "./values.js";

const ALIASES = { A: "ACC", C: "CY" };

export function fieldOf(register: Stored, { shift, mask }: RegisterInfo["fields"][number]): Stored {
  return partOf(register, 0, bitsType(shift, Math.log2((mask >> shift) + 1)));
}

/** The chip's own names, in upper case: registers, fields, memories, and where the beam and the clock are. */
export function chipNames(target: Target): Map<string, () => Value> {
  const { machine, cpu } = target;
  const names = new Map<string, () => Value>();
  const add = (name: string, value: () => Value): void => {
    const key = name.toUpperCase().replace(/\W/g, "_");
    if (!names.has(key)) names.set(key, value);
  };
  const registers = machine.circuit.spaces.flatMap(({ name: space, registers }) =>
    registers.map((register) => ({ type: BYTE, space, address: register.address, register })),
  );
  for (const value of registers) add(value.register.name, () => value);
  for (let number = 0; number < 8; number++) {
    add(`R${number}`, () => ({ type: BYTE, space: "iram", address: target.registerBank + number }));
  }
  for (const space of target.spaceNames) {
    add(space, () => ({ type: arrayOf(BYTE, target.sizeOf(space)), space, address: 0 }));
  }
  const counters = {
    pc: () => cpu.pc,
    bank: () => cpu.bank,
    cycles: () => machine.cycles,
    seconds: () => machine.seconds,
    line: () => machine.raster.line,
    field: () => machine.raster.field,
  };
  for (const [name, read] of Object.entries(counters)) add(name, read);
  const low = registers.find(({ register }) => register.name === "DPL");
  if (low) add("DPTR", () => partOf(low, 0, unsigned(2)));
  if (cpu.dataPointers.length > 1) for (const index of [0, 1]) add(`DPTR${index}`, () => cpu.dataPointers[index]);
  for (const value of registers) {
    for (const field of value.register.fields) {
      add(`${value.register.name}_${field.name}`, () => fieldOf(value, field));
      add(field.name, () => {
        const owners = registers.filter(({ register }) => register.fields.some((it) => it.name === field.name));
        const choices = owners.map(({ register }) => `${register.name}.${field.name}`);
        if (choices.length > 1) throw ambiguousName(field.name, choices);
        return fieldOf(value, field);
      });
    }
  }
  for (const [alias, name] of Object.entries(ALIASES)) {
    const value = names.get(name);
    if (value) names.set(alias, value);
  }
  return names;
}
