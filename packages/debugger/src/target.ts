/** A machine's CPU and memories, as a debugger reaches them. No read has a side effect. */
import { unknownName, type Machine } from "@tv/chassis";
import { OPCODES, type CodeAddress, type Cpu } from "@tv/mcs51-core";
import { hex, InputError } from "@tv/sim";
import { FIRST_BANKED } from "./banks.js";
import { memoriesOf, type Memory } from "./memories.js";

const SP = 0x81;
const PSW = 0xd0;
const REGISTER_BANK_BITS = 0x18;
const BLANK = 0xff;

export class Target {
  readonly machine: Machine;
  readonly cpu: Cpu;
  readonly #memories: Map<string, Memory>;
  #assumed: { space: string; address: number; value: number } | undefined;

  constructor(machine: Machine) {
    const { cpu } = machine.chip;
    if (!cpu) throw new InputError(`the ${machine.board.part} has no CPU to debug`);
    this.machine = machine;
    this.cpu = cpu;
    this.#memories = memoriesOf(machine, cpu);
  }

  get now(): number {
    return this.machine.circuit.clock.now;
  }

  get here(): Required<CodeAddress> {
    const { pc, bank } = this.cpu;
    return { address: pc, bank };
  }

  get sp(): number {
    return this.machine.circuit.sfr.peek(SP);
  }

  /** The address of R0. */
  get registerBank(): number {
    return this.machine.circuit.sfr.peek(PSW) & REGISTER_BANK_BITS;
  }

  get spaceNames(): string[] {
    return [...this.#memories.keys()];
  }

  /** How many banks the firmware has code in, as against how many the part has. */
  get usedBanks(): number {
    let banks = this.cpu.banks;
    while (
      banks > 1 &&
      this.code(banks - 1)
        .subarray(FIRST_BANKED)
        .every((byte) => byte === BLANK)
    )
      banks--;
    return banks;
  }

  code(bank = this.cpu.bank): Uint8Array {
    return this.cpu.code(bank);
  }

  /** Whether another target has the same program. */
  sameCodeAs(other: Target): boolean {
    const same = (bank: number): boolean => {
      const theirs = other.code(bank);
      return this.code(bank).every((byte, address) => byte === theirs[address]);
    };
    return Array.from({ length: Math.max(this.cpu.banks, other.cpu.banks) }).every((_, bank) => same(bank));
  }

  /** What the instruction at a place does to the depth of calls. */
  flowAt(address: number, bank: number): "call" | "return" | undefined {
    const mnemonic = OPCODES[this.code(bank)[address]]?.mnemonic;
    return mnemonic === "RET" ? "return" : mnemonic === "LCALL" || mnemonic === "ACALL" ? "call" : undefined;
  }

  memory(name: string): Memory {
    const memory = this.#memories.get(name);
    if (!memory) throw unknownName("memory", name, this.spaceNames);
    return memory;
  }

  sizeOf(space: string): number {
    return this.memory(space).size;
  }

  peek(space: string, address: number, fromLatch = false): number {
    this.#check(space, address);
    if (this.#assumed?.address === address && this.#assumed.space === space) return this.#assumed.value;
    return this.memory(space).peek(address, fromLatch);
  }

  /** Works something out as if a byte that is on its way to an EEPROM were there already. */
  assuming<Result>(byte: { space: string; address: number; value: number } | undefined, work: () => Result): Result {
    this.#assumed = byte;
    try {
      return work();
    } finally {
      this.#assumed = undefined;
    }
  }

  /** Checks a write, and gives the function that makes it, as firmware would. */
  writer(space: string, address: number, value: number): () => void {
    this.#check(space, address);
    const memory = this.memory(space);
    if (!memory.write) throw new InputError("program memory cannot be written; RAM that code runs from is in xdata");
    return () => memory.write?.(address, value);
  }

  /** Whether the CPU is at a place. */
  isAt({ address, bank }: CodeAddress): boolean {
    return this.cpu.pc === address && (bank === undefined || address < FIRST_BANKED || bank === this.cpu.bank);
  }

  #check(space: string, address: number): void {
    const size = this.sizeOf(space);
    if (Number.isInteger(address) && address >= 0 && address < size) return;
    throw new InputError(`${space} has no address ${hex(address)}H; it ends at ${hex(size - 1)}H`);
  }
}
