/**
 * What a debugger can follow. SFRs and MOVX are followed through `watch` on their address spaces; the operands ACC, B,
 * PSW, SP, DPL and DPH show there only while the CPU has an observer.
 */
export interface CpuObserver {
  /** The instruction at `pc` is about to run. */
  instruction?(pc: number, bank: number): void;
  /** Internal RAM was read: an operand, R0 to R7, or the stack. */
  ramRead?(address: number, value: number): void;
  ramWritten?(address: number, value: number): void;
  /** The CPU is at a vector, `latency` whole machine cycles after the one in which the request was first sampled. */
  interruptEntered?(source: string, latency: number): void;
  /** A RETI has run. */
  interruptLeft?(): void;
  /** Machine cycles have passed in idle, power-down or reset. One sleep may come in several parts. */
  slept?(cycles: number): void;
}
