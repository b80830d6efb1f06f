/** As much of WebAssembly's binary format (Core Specification 1.0, chapter 5) as the compiler needs. All values are i32. */

/** Bytes, nested to any depth. */
export type Code = number | readonly Code[];
/** Code that gives a value, or a constant. */
export type Value = number | readonly Code[];

/** The one type of function that there is here. */
export type Routine = (first: number, second: number) => number;

export interface Memory {
  readonly buffer: ArrayBuffer;
}

/** The language's own types leave these out. */
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => Memory;
  CompileError: new () => Error;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Routine } };
};

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const I32 = 0x7f;
const NO_RESULT = 0x40;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

const push = (value: Value): Code => (typeof value === "number" ? [0x41, signed(value)] : value);
const binary =
  (opcode: number) =>
  (left: Value, right: Value): Value => [push(left), push(right), opcode];

export const equal = binary(0x46);
export const unequal = binary(0x47);
export const less = binary(0x48);
/** Without sign. */
const below = binary(0x49);
export const greater = binary(0x4a);
export const add = binary(0x6a);
export const subtract = binary(0x6b);
export const multiply = binary(0x6c);
export const divide = binary(0x6e);
export const and = binary(0x71);
export const or = binary(0x72);
export const xor = binary(0x73);
export const shiftLeft = binary(0x74);
export const shiftRight = binary(0x75);
export const not = (value: Value): Value => [push(value), 0x45];
export const countOnes = (value: Value): Value => [push(value), 0x69];
export const choose = (condition: Value, yes: Value, no: Value): Value => [push(yes), push(no), push(condition), 0x1b];

/** Something that can be read and written. */
export interface Variable {
  readonly value: Value;
  set(value: Value): Code;
}

export const local = (index: number): Variable => ({ value: [0x20, index], set: (to) => [push(to), 0x21, index] });

const memoryAccess =
  (load: number, store: number) =>
  (address: Value, offset = 0): Variable => ({
    value: [push(address), load, 0, unsigned(offset)],
    set: (to) => [push(address), push(to), store, 0, unsigned(offset)],
  });

export const byteAt = memoryAccess(0x2d, 0x3a);
export const halfWordAt = memoryAccess(0x2f, 0x3b);
export const wordAt = memoryAccess(0x28, 0x36);

export const BLOCK: Code = [0x02, NO_RESULT];
export const LOOP: Code = [0x03, NO_RESULT];
/** Within the body of a `when`. */
export const ELSE = 0x05;
export const END = 0x0b;

export const when = (condition: Value, ...body: Code[]): Code => [push(condition), 0x04, NO_RESULT, body, END];

/** Goes to the end of the block, or the start of the loop, that is `depth` levels out. */
export const branchIf = (condition: Value, depth: number): Code => [push(condition), 0x0d, unsigned(depth)];

/**
 * Branches to `depths[index]`, or to the last for any other index. It is a binary search, not a jump table: on a
 * processor that guards against speculation, an indirect jump costs as much as thirty direct ones.
 */
export function branchBy(index: Variable, depths: readonly number[], first = 0, nesting = 0): Code {
  if (depths.length === 1) return [0x0c, unsigned(depths[0] + nesting)];
  const half = depths.length >> 1;
  const lower = when(below(index.value, first + half), branchBy(index, depths.slice(0, half), first, nesting + 1));
  return [lower, branchBy(index, depths.slice(half), first + half, nesting)];
}

export const call = (routine: number, first: Value, second: Value): Value => [push(first), push(second), 0x10, routine];

export const PAGE_BYTES = 0x10000;

/** Gives nothing on a host that has no WebAssembly, or no address space to spare. */
export function createMemory(pages: number): Memory | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    return new WebAssembly.Memory({ initial: pages });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** False where a policy forbids it, as a web page's can. An empty module has no fault that could be mistaken for that. */
export function canCompile(): boolean {
  try {
    return Boolean(new WebAssembly.Module(new Uint8Array(HEADER)));
  } catch (error) {
    if (error instanceof WebAssembly.CompileError || error instanceof EvalError) return false;
    throw error;
  }
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (let index = 0; index < code.length; index++) flatten(code[index], bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const list = (...items: Code[]): Code => [items.length, items];
const name = (text: string): Code => list(...[...text].map((character) => character.charCodeAt(0)));

/**
 * Makes a routine of each body, and gives the last. A `call` counts the `imports` and then the bodies.
 * The first two `locals` are a routine's parameters.
 */
export function assemble(bodies: Code[], locals: number, memory: Memory, imports: readonly Routine[]): Routine {
  const routines = imports.map((_, index) => [name("imports"), name(String(index)), 0x00, 0]);
  const typeSection = [1, sized(list([0x60, list(I32, I32), list(I32)]))];
  const importSection = [2, sized(list(...routines, [name("host"), name("memory"), 0x02, 0, 0]))];
  const functionSection = [3, sized(list(...bodies.map(() => 0)))];
  const exportSection = [7, sized(list([name("run"), 0x00, imports.length + bodies.length - 1]))];
  const codeSection = [10, sized(list(...bodies.map((body) => sized([list([locals - 2, I32]), body, END]))))];
  const bytes = flatten([HEADER, typeSection, importSection, functionSection, exportSection, codeSection]);
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  const linked = { imports: Object.fromEntries(imports.entries()), host: { memory } };
  return new WebAssembly.Instance(module, linked).exports.run;
}
