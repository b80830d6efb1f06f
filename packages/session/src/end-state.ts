import type { Machine } from "@tv/chassis";
import type { Wait } from "@tv/chassis/waits";
import { hex, type Finding } from "@tv/sim";

/** What `tv run --json` prints. Outside scripts rely on it. */
export interface EndState {
  readonly part: string;
  readonly stop: "until" | "expect" | "time";
  readonly cycles: number;
  readonly pc: number;
  readonly iram: string;
  /** Latch values. */
  readonly sfr: Record<string, number>;
  /** A character for each byte that the UART sent. */
  readonly serial: string;
  readonly screen: readonly string[];
  readonly findings: readonly Finding[];
  /** What the firmware is waiting for. */
  readonly waits: readonly Wait[];
}

/** @param serial - What the UART sent. */
export function endState(machine: Machine, stop: EndState["stop"], serial = "", waits: readonly Wait[] = []): EndState {
  const { cpu } = machine.chip;
  const { sfr } = machine.circuit;
  return {
    part: machine.board.part,
    stop,
    cycles: machine.cycles,
    pc: cpu?.pc ?? 0,
    iram: Array.from(cpu?.iram ?? [], (byte) => hex(byte).toLowerCase()).join(""),
    sfr: Object.fromEntries(sfr.registers.map(({ name, address }) => [name, sfr.peek(address, true)])),
    serial,
    screen: machine.screenText(),
    findings: machine.findings,
    waits,
  };
}
