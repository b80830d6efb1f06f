/**
 * The calls that led to the present place. The 80C51 keeps no frames, so any two bytes on the stack that point just
 * after a call are taken as one; the place that an interrupt broke into is not among them.
 */
import { disassemble, type CodeAddress } from "@tv/mcs51-core";
import { FIRST_BANKED } from "./banks.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

const LOWEST_STACK = 0x08;
const CALL_LENGTHS = [3, 2];

/** The call that ends at an address of a bank, and where it goes. */
function callBefore(target: Target, after: number, bank: number): (Required<CodeAddress> & { to: number })[] {
  for (const length of CALL_LENGTHS) {
    if (after < length || target.flowAt(after - length, bank) !== "call") continue;
    const { bytes, target: to = 0 } = disassemble(target.code(bank), after - length);
    if (bytes.length === length) return [{ address: after - length, bank, to }];
  }
  return [];
}

/**
 * The call whose return address is on the stack at `top`. Only a call to the common area can have come from another
 * bank. Where several banks have one, what the switching code pushed next says which: SDCC's pushes the bank's number,
 * and Keil's the address of the routine that selects it again.
 */
function callAt(target: Target, symbols: Symbols, top: number, inner: number): Required<CodeAddress> | undefined {
  const { iram, banks } = target.cpu;
  const after = (iram[top] << 8) | iram[top - 1];
  const same = callBefore(target, after, inner);
  if (after <= FIRST_BANKED) return same.at(0);
  const others = Array.from({ length: banks }, (_, bank) => (bank === inner ? [] : callBefore(target, after, bank)));
  const calls = [...same, ...others.flat().filter(({ to }) => to < FIRST_BANKED)];
  const switcher = (to: number): string => symbols.locate({ address: to }).function ?? "";
  const keils = /^\?B_SWITCH(\d+)$/.exec(switcher((iram[top + 2] << 8) | iram[top + 1]))?.[1];
  const pushed = ({ to, bank }: (typeof calls)[number]): boolean =>
    keils
      ? bank === Number(keils)
      : /banked_call/.test(switcher(to)) && iram[top + 1] % 2 ** Math.ceil(Math.log2(banks)) === bank;
  return calls.find(pushed) ?? calls.at(0);
}

export function callStack(target: Target, symbols: Symbols): Location[] {
  const frames = [symbols.locate(target.here)];
  const floor = symbols.stackStart ?? LOWEST_STACK;
  let { bank } = target.cpu;
  for (let top = Math.min(target.sp, target.cpu.iram.length - 1); top > floor; top--) {
    if (frames[frames.length - 1].function?.toLowerCase() === "main") break;
    const call = callAt(target, symbols, top, bank);
    if (!call) continue;
    frames.push(symbols.locate({ address: call.address, bank: (bank = call.bank) }));
    top--;
  }
  return frames;
}
