/** Every memory of a set, a page at a time. */
import type { Region } from "@tv/sim";
import type { Session } from "../session.js";

const MEMORY_PAGE = 256;

export interface MemoryView {
  readonly spaces: readonly string[];
  readonly space: string;
  readonly start: number;
  readonly bytes: Uint8Array;
  /** Whether a byte can be set, as `space[address]`. */
  readonly writable: boolean;
  readonly regions: readonly Region[];
}

const CODE_BYTES = 0x40000;

/** The page with an address, or the last one. An unknown space gives the first. */
export function memoryView({ machine, demo, debugger: debug }: Session, wanted: string, address: number): MemoryView {
  const extra = { ...(machine.eeprom && { eeprom: machine.eeprom.bytes }), ...demo.memories?.(machine) };
  const spaces = [...(debug?.inspect.spaces ?? []), ...Object.keys(extra)];
  const space = spaces.includes(wanted) ? wanted : (spaces.at(0) ?? "");
  const mapped = machine.circuit.spaces.find(({ name }) => name === space);
  const plain = space === "iram" ? machine.chip.cpu?.iram : (extra as Partial<Record<string, Uint8Array>>)[space];
  const size = (plain ?? mapped?.bytes)?.length ?? CODE_BYTES;
  const start = MEMORY_PAGE * Math.floor(Math.max(0, Math.min(address, size - 1)) / MEMORY_PAGE);
  const bytes = plain?.slice(start, start + MEMORY_PAGE) ?? debug?.inspect.memory(space, start, MEMORY_PAGE);
  const writable = ["iram", "sfr", "xdata"].includes(space);
  return { spaces, space, start, bytes: bytes ?? new Uint8Array(), writable, regions: mapped?.regions ?? [] };
}
