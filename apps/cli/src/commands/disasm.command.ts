import { CodeDataLog, linearListing, Listing, type ListingOptions, type ListingSummary } from "@tv/explorer/listing";
import { create80c52, readFirmware, readImage } from "@tv/mcs51-core";
import { Circuit, hex, InputError } from "@tv/sim";
import { Option, type Command } from "commander";
import { format, parse } from "node:path";
import { readFirmwareFiles } from "../chip-files.js";
import { addLogFile } from "../code-log.js";
import { readSymbols } from "../debug/program.js";
import { isFile } from "../debug/project-files.js";
import { numberFrom, repeated } from "../flags.js";
import { isInputError, onFile } from "../io/errors.js";
import { writeFile } from "../io/output.js";
import { printable, tell, warn } from "../io/terminal.js";

interface DisasmFlags {
  readonly part?: string;
  readonly from?: number;
  readonly to?: number;
  readonly bank?: number;
  readonly symbols?: string[];
  readonly codeLog?: string[];
  readonly entry?: number[];
  readonly guess: boolean;
  readonly source?: boolean;
  readonly xref?: boolean;
  readonly linear?: boolean;
  readonly output: string;
}

const LAST_ADDRESS = 0xffff;
const LAST_BANK = 254;
const MOST_NAMED = 5;

async function chipOf(part: string | undefined): Promise<Pick<ListingOptions, "registers" | "interrupts">> {
  if (part === undefined) {
    const circuit = new Circuit();
    const { cpu } = create80c52(circuit, { firmware: new Uint8Array() });
    return { registers: circuit.sfr.registers, interrupts: cpu.interrupts };
  }
  const [{ Machine }, { loadBoard }] = await Promise.all([import("@tv/chassis"), import("../boards.js")]);
  const { chip, board, circuit } = new Machine(await loadBoard(part));
  if (!chip.cpu) throw new InputError(`--part: the ${board.part} has no CPU`);
  return { registers: circuit.sfr.registers, interrupts: chip.cpu.interrupts };
}

/** The logs that are named, or else the one beside the image. That one may be of an earlier build, and is then left out. */
function logOf(firmware: Uint8Array, image: string, named: readonly string[] = []): CodeDataLog {
  const log = new CodeDataLog(firmware);
  for (const path of named) addLogFile(log, path);
  const beside = format({ ...parse(image), base: undefined, ext: ".cdl" });
  try {
    if (named.length === 0 && isFile(beside)) addLogFile(log, beside);
  } catch (error) {
    if (!isInputError(error)) throw error;
    warn(error.message);
  }
  return log;
}

function report({ code, data, guessed, unresolved }: ListingSummary): void {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const guesses = guessed.length > 0 ? `; ${counted(guessed.length, "piece")} of the code only by its looks` : "";
  tell(`${counted(code, "byte")} of code and ${data} of data${guesses}`);
  if (code === 0) tell("the image has no reset vector; give --entry for each place where code starts");
  if (unresolved.length === 0) return;
  const places = unresolved.slice(0, MOST_NAMED).map((address) => `0x${hex(address, 4)}`);
  const rest = unresolved.length > MOST_NAMED ? " and more" : "";
  tell(
    `${counted(unresolved.length, "computed jump")} not followed, at ${places.join(", ")}${rest}; the code that runs reach by them can be added with tv run --code-log`,
  );
}

async function writeListing(paths: string[], flags: DisasmFlags): Promise<void> {
  const { from = 0, to = LAST_ADDRESS, bank } = flags;
  if (from > to) throw new InputError("--from is past --to");
  const files = readFirmwareFiles(paths);
  const firmware = onFile(paths.join(", "), () => readFirmware(files));
  const names = { ...(await chipOf(flags.part)), symbols: readSymbols({ firmware: paths, symbols: flags.symbols }) };
  const write = (lines: readonly string[]): void => writeFile(flags.output, `${printable(lines.join("\n"))}\n`);
  if (flags.linear) return write(linearListing(firmware, { ...names, from, to, bank }));

  const listing = new Listing(firmware, {
    ...names,
    segments: files.length === 1 ? readImage(files[0]) : undefined,
    log: logOf(firmware, paths[0], flags.codeLog),
    entries: flags.entry,
    guess: flags.guess,
  });
  write(flags.source ? listing.source() : flags.xref ? listing.crossReference() : listing.lines({ from, to, bank }));
  if (flags.from === undefined) return report(listing.summary);
  const start = from + (from > 0x7fff ? (bank ?? 0) * 0x10000 : 0);
  if (!listing.isCode(start))
    tell(`no code is known at 0x${hex(start, 4)}; if there is some, give it as --entry, or use --linear`);
}

const HELP = `
Examples:
  tv disasm mine.hex --part saa5565
  tv disasm dump.bin --bank 1 --from 0x8000 --to 0x80ff
  tv disasm dump.bin --source -o dump.asm
  tv run saa5565 --firmware dump.bin --keys "menu" --code-log dump.cdl && tv disasm dump.bin`;

export function define(command: Command): void {
  const address = numberFrom(0, LAST_ADDRESS, { whole: true });
  const linked = numberFrom(0, LAST_BANK * 0x10000 + LAST_ADDRESS, { whole: true });
  const whole = ["from", "to", "bank", "linear"];
  command
    .argument("<file...>", "Intel HEX or binary; several for a file a bank")
    .option("--part <part>", "whose names to give the registers and bits (default: 80c52)")
    .option(
      "--symbols <file>",
      "SDCC's or Keil's symbols, or your own labels (default: those beside the image)",
      repeated,
    )
    .option(
      "--code-log <file>",
      "what tv run has seen executed and read (default: the .cdl beside the image)",
      repeated,
    )
    .option("--entry <address>", "where more code starts, as 0x18000 for bank 1", (text, all: number[] = []) => [
      ...all,
      linked(text),
    ])
    .option("--no-guess", "list as data whatever nothing is known to reach")
    .option("--from <address>", "the first address, as 0x100", address)
    .option("--to <address>", "the last address", address)
    .option(
      "--bank <n>",
      "of a banked image, only this bank after the common area",
      numberFrom(0, LAST_BANK, { whole: true }),
    )
    .addOption(
      new Option("--source", "write source that sdas8051 and sdld -i turn back into the image").conflicts(whole),
    )
    .addOption(
      new Option("--xref", "list where each register, bit and variable is used").conflicts([...whole, "source"]),
    )
    .addOption(new Option("--linear", "decode straight through, tables too").conflicts(["entry", "codeLog"]))
    .option("-o, --output <file>", "where to write it", "-")
    .addHelpText("after", HELP)
    .action(writeListing);
}
