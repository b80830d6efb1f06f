/** Every memory of a set, a page at a time. */
import type { Debugger } from "@tv/debugger";
import { InputError, type Region } from "@tv/sim";
import type { Session } from "../session.js";

const MEMORY_PAGE = 256;
const HEXADECIMAL = /^(?:0x([\da-f]+)|([\da-f]+)h?)$/i;

export interface MemoryView {
  readonly spaces: readonly string[];
  readonly space: string;
  readonly start: number;
  readonly bytes: Uint8Array;
  /** Whether a byte can be set. */
  readonly writable: boolean;
  readonly regions: readonly Region[];
}

/** An address in a memory. */
export interface MemoryPlace {
  readonly space: string;
  readonly address: number;
}

function hexadecimal(text: string): number {
  const [, prefixed, plain] = HEXADECIMAL.exec(text.trim()) ?? [];
  return parseInt(prefixed || plain, 16);
}

/** A byte as the dump shows it. */
export function byteIn(text: string): number {
  const byte = hexadecimal(text);
  if (byte <= 0xff) return byte;
  throw new InputError(`"${text}" is no byte; give it in hexadecimal, from 00 to FF`);
}

/** Where a variable is, though its name may look like a number; or an address in `space`; or where an expression is. */
export function memoryPlace(debug: Debugger | undefined, space: string, text: string): MemoryPlace {
  const address = hexadecimal(text);
  if (!Number.isNaN(address) && !debug?.inspect.isVariable(text)) return { space, address };
  if (!debug) throw new InputError(`"${text}" is no address in hexadecimal`);
  const { place } = debug.inspect.evaluate(text);
  if (!place) throw new InputError(`"${text}" is not stored anywhere`);
  return { space: place.space, address: place.address };
}

/** The page with an address, or the last one. An unknown space gives the first. */
export function memoryView({ machine, demo, debugger: debug }: Session, wanted: string, address: number): MemoryView {
  const extra: Partial<Record<string, Uint8Array>> = {
    ...(machine.eeprom && { eeprom: machine.eeprom.bytes }),
    ...demo.memories?.(machine),
  };
  const own = debug?.inspect.spaces ?? [];
  const spaces = [...new Set([...own, ...Object.keys(extra)])];
  const space = spaces.includes(wanted) ? wanted : (spaces.at(0) ?? "");
  const inspect = own.includes(space) ? debug?.inspect : undefined;
  const size = inspect?.sizeOf(space) ?? extra[space]?.length ?? 0;
  const start = MEMORY_PAGE * Math.floor(Math.max(0, Math.min(address, size - 1)) / MEMORY_PAGE);
  const bytes = inspect?.memory(space, start, MEMORY_PAGE) ?? extra[space]?.slice(start, start + MEMORY_PAGE);
  const writable = inspect !== undefined && !space.startsWith("code");
  const { regions = [] } = machine.circuit.spaces.find(({ name }) => name === space) ?? {};
  return { spaces, space, start, bytes: bytes ?? new Uint8Array(), writable, regions };
}
