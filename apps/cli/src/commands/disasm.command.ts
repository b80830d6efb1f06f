import { bankView, create80c52, disassemble, readFirmware, type DisassemblyNames } from "@tv/mcs51-core";
import { Circuit, hex, InputError, type RegisterInfo } from "@tv/sim";
import type { Command } from "commander";
import { readFirmwareFiles } from "../chip-files.js";
import { readSymbols } from "../debug/program.js";
import { numberFrom, repeated } from "../flags.js";
import { onFile } from "../io/errors.js";
import { writeFile } from "../io/output.js";
import { printable } from "../io/terminal.js";

interface DisasmFlags {
  readonly part?: string;
  readonly from: number;
  readonly to: number;
  readonly bank?: number;
  readonly symbols?: string[];
  readonly output: string;
}

const BANK_SIZE = 0x8000;
const LAST_ADDRESS = 0xffff;
const BLANK = 0xff;
/** FFH is also `MOV R7,A`, but no program repeats that this often. */
const SHORTEST_GAP = 3;

async function registersOf(part: string | undefined): Promise<RegisterInfo[]> {
  if (part === undefined) {
    const circuit = new Circuit();
    create80c52(circuit, { firmware: new Uint8Array() });
    return circuit.sfr.registers;
  }
  const [{ Machine }, { loadBoard }] = await Promise.all([import("@tv/chassis"), import("../boards.js")]);
  const { chip, board, circuit } = new Machine(await loadBoard(part));
  if (!chip.cpu) throw new InputError(`--part: the ${board.part} has no CPU`);
  return circuit.sfr.registers;
}

function* listing(code: Uint8Array, from: number, to: number, names: DisassemblyNames): Generator<string, void> {
  for (let address = from; address <= to;) {
    let gap = 0;
    while (address + gap <= to && code[address + gap] === BLANK) gap++;
    if (gap >= SHORTEST_GAP) {
      yield `; ${hex(address, 4)} to ${hex(address + gap - 1, 4)}: blank`;
      address += gap;
      continue;
    }
    const label = names.code?.get(address);
    if (label !== undefined) yield `${label}:`;
    const { bytes, text } = disassemble(code, address, names);
    yield `${hex(address, 4)}  ${bytes
      .map((byte) => hex(byte))
      .join(" ")
      .padEnd(8)}  ${text}`;
    address += bytes.length;
  }
}

/** The image area by area: all of it if it has no banks, or else the common area and then each bank that is wanted. */
function* areas(
  firmware: Uint8Array,
  { from, to, bank: wanted }: DisasmFlags,
  namesIn: (bank: number) => DisassemblyNames,
): Generator<string, void> {
  const banks = Math.max(1, Math.ceil(firmware.length / BANK_SIZE) - 1);
  if (wanted !== undefined && wanted >= banks) throw new InputError(`--bank: the image has no bank ${wanted}`);
  if (banks === 1) return yield* listing(firmware, from, Math.min(to, firmware.length - 1), namesIn(0));
  yield* listing(bankView(firmware, wanted ?? 0), from, Math.min(to, BANK_SIZE - 1), namesIn(wanted ?? 0));
  for (let bank = 0; bank < banks && to >= BANK_SIZE; bank++) {
    if (bank !== (wanted ?? bank)) continue;
    const last = Math.min(to, firmware.length - 1 - bank * BANK_SIZE);
    yield `; bank ${bank}`;
    yield* listing(bankView(firmware, bank), Math.max(from, BANK_SIZE), last, namesIn(bank));
  }
}

async function writeListing(paths: string[], flags: DisasmFlags): Promise<void> {
  if (flags.from > flags.to) throw new InputError("--from is past --to");
  const files = readFirmwareFiles(paths);
  const firmware = onFile(paths.join(", "), () => readFirmware(files));
  const registers = await registersOf(flags.part);
  const symbols = readSymbols({ firmware: paths, symbols: flags.symbols });
  const lines = [...areas(firmware, flags, (bank) => ({ ...symbols.names(bank), registers }))];
  if (lines.length === 0) throw new InputError(`--from: the image ends at 0x${hex(firmware.length - 1, 4)}`);
  writeFile(flags.output, `${printable(lines.join("\n"))}\n`);
}

export function define(command: Command): void {
  const address = numberFrom(0, LAST_ADDRESS, { whole: true });
  command
    .argument("<file...>", "Intel HEX or binary; several for a file a bank")
    .option("--part <part>", "whose names to give the registers and bits (default: 80c52)")
    .option("--symbols <file>", "SDCC's .cdb, .map or .noi (default: those beside the image)", repeated)
    .option("--from <address>", "the first address, as 0x100", address, 0)
    .option("--to <address>", "the last address", address, LAST_ADDRESS)
    .option("--bank <n>", "of a banked image, only this bank after the common area", numberFrom(0, 2, { whole: true }))
    .option("-o, --output <file>", "where to write it", "-")
    .addHelpText(
      "after",
      "\nExamples:\n  tv disasm mine.hex --part saa5565\n  tv disasm dump.bin --bank 1 --from 0x8000 --to 0x80ff",
    )
    .action(writeListing);
}
