/** A code/data log, as Mesen has: which bytes of an image runs have executed, and which MOVC has read. */
import type { Cpu } from "@tv/mcs51-core";
import { checkArgument, InputError, type Circuit, type Unsubscribe } from "@tv/sim";
import { BLANK, offsetOf } from "./rom.js";

const MAGIC = Uint8Array.from("TVCDL\0\0\x01", (it) => it.charCodeAt(0));
const HEADER_SIZE = MAGIC.length + 4;
const [EXECUTED, READ] = [1, 2];
const [MOVC_PC, MOVC_DPTR] = [0x83, 0x93];
const [DPL, DPH, ACC] = [0x82, 0x83, 0xe0];
/** A MOVC that reads more instructions than this is summing or copying the ROM, so its reads do not show data. */
const MOST_CODE_READ = 16;

/** 32-bit FNV-1a. */
const hashOf = (bytes: Uint8Array): number =>
  bytes.reduce((hash, it) => Math.imul(hash ^ it, 0x01000193), 0x811c9dc5) >>> 0;

/** What runs have seen of one firmware image. Offsets count as in the result of `readFirmware`. */
export class CodeDataLog {
  readonly #hash: number;
  readonly #flags: Uint8Array;
  /** What each MOVC has read since the log was opened. */
  readonly #reads = new Map<number, Set<number>>();

  /** @param firmware - As `readFirmware` gives it. Blank bytes at its end do not count. */
  constructor(firmware: Uint8Array) {
    checkArgument(ArrayBuffer.isView(firmware), "a CodeDataLog takes the Uint8Array that readFirmware gives", firmware);
    let length = firmware.length;
    while (firmware[length - 1] === BLANK) length--;
    this.#hash = hashOf(firmware.subarray(0, length));
    this.#flags = new Uint8Array(length);
  }

  /** The offsets of the instructions that have run. */
  get executed(): number[] {
    return this.#marked(EXECUTED);
  }

  /** The offsets of the bytes that MOVC has read. */
  get read(): number[] {
    return this.#marked(READ);
  }

  /** The log as a file, for `add`. */
  get bytes(): Uint8Array {
    const file = new Uint8Array(HEADER_SIZE + this.#flags.length);
    file.set(MAGIC);
    new DataView(file.buffer).setUint32(MAGIC.length, this.#hash, true);
    file.set(this.#allFlags(), HEADER_SIZE);
    return file;
  }

  /** Adds what an earlier log's file holds. One of other firmware is an `InputError`. */
  add(file: Uint8Array): void {
    checkArgument(ArrayBuffer.isView(file), "add takes the bytes of a code/data log", file);
    if (file.length < HEADER_SIZE || MAGIC.some((byte, at) => file[at] !== byte)) {
      throw new InputError("this is no code/data log; tv run --code-log writes one");
    }
    if (new DataView(file.buffer, file.byteOffset).getUint32(MAGIC.length, true) !== this.#hash) {
      throw new InputError("this is the code/data log of other firmware; delete it, or choose another name");
    }
    if (file.length !== HEADER_SIZE + this.#flags.length)
      throw new InputError("the code/data log is damaged: its length is wrong");
    file.subarray(HEADER_SIZE).forEach((flags, offset) => (this.#flags[offset] |= flags));
  }

  /** Logs what a CPU does from now on. Following its `reads` slows it as any observer does; without them there is no cost. */
  follow(cpu: Cpu, { sfr }: Circuit, { reads = true } = {}): Unsubscribe {
    const leaveCode = cpu.onNewCode((pc, bank) => (this.#flags[offsetOf(pc, bank)] |= EXECUTED));
    const instruction = (pc: number, bank: number): void => {
      const opcode = cpu.code(bank)[pc];
      if (opcode !== MOVC_PC && opcode !== MOVC_DPTR) return;
      const base = opcode === MOVC_PC ? pc + 1 : (sfr.peek(DPH) << 8) | sfr.peek(DPL);
      const reader = offsetOf(pc, bank);
      const places = this.#reads.get(reader) ?? new Set<number>();
      this.#reads.set(reader, places.add(offsetOf((base + sfr.peek(ACC)) & 0xffff, bank)));
    };
    const leaveReads = reads ? cpu.observe({ instruction }) : undefined;
    return () => {
      leaveCode();
      leaveReads?.();
    };
  }

  #allFlags(): Uint8Array {
    const flags = this.#flags.slice();
    for (const places of this.#reads.values()) {
      if ([...places].filter((offset) => flags[offset] & EXECUTED).length > MOST_CODE_READ) continue;
      for (const offset of places) flags[offset] |= READ;
    }
    return flags;
  }

  #marked(flag: number): number[] {
    const offsets: number[] = [];
    this.#allFlags().forEach((flags, offset) => flags & flag && offsets.push(offset));
    return offsets;
  }
}
