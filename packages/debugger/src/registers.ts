import { InputError, type AddressSpace, type RegisterInfo } from "@tv/sim";

/** A register and its fields as they stand. */
export interface RegisterView extends RegisterInfo {
  /** The name of its address space. */
  readonly space: string;
  /** What the firmware would read, but with write-only bits too. */
  readonly value: number;
  /** What is stored, which for a port may differ from its pins. */
  readonly latch: number;
  readonly fields: readonly (RegisterInfo["fields"][number] & { readonly value: number })[];
}

/** Every register of some address spaces, such as `circuit.spaces`, from their tables. Looking has no side effect. */
export function registerViews(spaces: readonly AddressSpace[]): RegisterView[] {
  return spaces.flatMap((space) =>
    space.registers.map((register) => {
      const value = space.peek(register.address);
      const fields = register.fields.map((field) => ({ ...field, value: (value & field.mask) >> field.shift }));
      return { ...register, space: space.name, value, latch: space.peek(register.address, true), fields };
    }),
  );
}

/** The error for a field's name that several registers use. */
export function ambiguousName(name: string, choices: readonly string[]): InputError {
  return new InputError(`"${name}" is a field of ${choices.length} registers; say which: ${choices.join(", ")}`);
}
