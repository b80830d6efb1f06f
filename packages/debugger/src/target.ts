/** A machine's CPU and memories, as a debugger reaches them. No read has a side effect. */
import { unknownName, type Machine } from "@tv/chassis";
import { bankView, OPCODES, readFirmware, type CodeAddress, type Cpu } from "@tv/mcs51-core";
import { hex, InputError, type AddressSpace } from "@tv/sim";
import { BANK_STEP, FIRST_BANKED } from "./banks.js";

const SP = 0x81;
const PSW = 0xd0;
const REGISTER_BANK_BITS = 0x18;

export class Target {
  readonly machine: Machine;
  readonly cpu: Cpu;
  readonly #views: Uint8Array[] = [];
  #firmware: Uint8Array | undefined;

  constructor(machine: Machine) {
    const { cpu } = machine.chip;
    if (!cpu) throw new InputError(`the ${machine.board.part} has no CPU to debug`);
    this.machine = machine;
    this.cpu = cpu;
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
    return ["iram", "code", ...this.machine.circuit.spaces.map(({ name }) => name)];
  }

  /** How many banks the firmware has code in. */
  get banks(): number {
    return Math.max(1, Math.ceil(this.#image.length / FIRST_BANKED) - 1);
  }

  get #image(): Uint8Array {
    return (this.#firmware ??= readFirmware(this.machine.roms.firmware));
  }

  code(bank = this.cpu.bank): Uint8Array {
    return (this.#views[bank] ??= bankView(this.#image, bank));
  }

  /** What the instruction at a place does to the depth of calls. */
  flowAt(address: number, bank: number): "call" | "return" | undefined {
    const mnemonic = OPCODES[this.code(bank)[address]]?.mnemonic;
    return mnemonic === "RET" ? "return" : mnemonic === "LCALL" || mnemonic === "ACALL" ? "call" : undefined;
  }

  space(name: string): AddressSpace {
    const space = this.machine.circuit.spaces.find((it) => it.name === name);
    if (!space) throw unknownName("memory", name, this.spaceNames);
    return space;
  }

  /** Above FFFFH, `code` has each bank where SDCC links it. */
  sizeOf(space: string): number {
    if (space === "iram") return this.cpu.iram.length;
    return space === "code" ? Math.max(4, this.banks) * BANK_STEP : this.space(space).bytes.length;
  }

  peek(space: string, address: number, fromLatch = false): number {
    this.#check(space, address);
    if (space === "iram") return this.cpu.iram[address];
    if (space !== "code") return this.space(space).peek(address, fromLatch);
    return this.code(address < BANK_STEP ? undefined : Math.floor(address / BANK_STEP))[address % BANK_STEP];
  }

  /** Checks a write, and gives the function that makes it, as firmware would. */
  writer(space: string, address: number, value: number): () => void {
    this.#check(space, address);
    if (space === "code") throw new InputError("program memory cannot be written");
    return () => (space === "iram" ? void (this.cpu.iram[address] = value) : this.space(space).write(address, value));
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
