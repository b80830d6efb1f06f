/** An editor's views of memory and of the machine code. */
import { hex, InputError } from "@tv/sim";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { BANK_STEP, unlinked } from "../banks.js";
import type { Debugger } from "../debugger.js";
import type { ListedInstruction } from "../inspector.js";
import { codeReference, fromBase64, placeOf, toBase64, type Sources } from "./places.js";

export function readMemory(
  { inspect }: Debugger,
  { memoryReference, offset, count }: DebugProtocol.ReadMemoryArguments,
): DebugProtocol.ReadMemoryResponse["body"] {
  const { space, address } = placeOf(memoryReference, offset);
  const length = address < 0 ? 0 : Math.max(0, Math.min(count, inspect.sizeOf(space) - address));
  return {
    address: `0x${hex(Math.max(0, address), 4)}`,
    data: length > 0 ? toBase64(inspect.memory(space, address, length)) : "",
    unreadableBytes: address < 0 ? Math.min(count, -address) : count - length,
  };
}

export function writeMemory(
  debug: Debugger,
  { memoryReference, offset, data }: DebugProtocol.WriteMemoryArguments,
): DebugProtocol.WriteMemoryResponse["body"] {
  const { space, address } = placeOf(memoryReference, offset);
  const bytes = fromBase64(data);
  const size = debug.inspect.sizeOf(space);
  if (address < 0 || address + bytes.length > size) throw new InputError(`${space} ends at ${hex(size - 1)}H`);
  bytes.forEach((byte, index) => debug.set(`$${space.replace(/\W/g, "_")}[${address + index}]`, String(byte)));
  return { bytesWritten: bytes.length };
}

/** The protocol wants exactly as many as were asked for, so those beyond the program memory are marked invalid. */
export function disassemble(
  { inspect }: Debugger,
  sources: Sources,
  { memoryReference, offset, instructionOffset = 0, instructionCount }: DebugProtocol.DisassembleArguments,
): DebugProtocol.DisassembledInstruction[] {
  if (!(Math.abs(instructionOffset) + instructionCount <= BANK_STEP)) {
    throw new InputError(`at most ${BANK_STEP} instructions are listed at once`);
  }
  const given = placeOf(memoryReference, offset);
  const { address, bank } = unlinked(Math.max(0, given.address));
  const place = { address, bank: bank > 0 || /^0x0\w{4}$/.test(memoryReference) ? bank : undefined };
  const before = instructionOffset < 0 ? inspect.instructionsBefore(-instructionOffset, place) : [];
  const listed = [...before, ...inspect.disassemble(instructionOffset + instructionCount, place)];
  return Array.from({ length: instructionCount }, (_, index) => {
    const instruction = listed[before.length + instructionOffset + index] as ListedInstruction | undefined;
    if (!instruction) return { address: "-1", instruction: "", presentationHint: "invalid" };
    const { location, bytes, text, label, comment } = instruction;
    const { source, line } = sources.at(location);
    return {
      address: codeReference(location),
      instructionBytes: bytes.map((byte) => hex(byte)).join(" "),
      instruction: comment ? `${text}  ; ${comment}` : text,
      symbol: label,
      location: source,
      line,
    };
  });
}
