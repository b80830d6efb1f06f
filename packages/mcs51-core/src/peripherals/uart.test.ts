import type { Pin } from "@tv/sim";
import { describe, expect, test } from "vitest";
import { plain, start } from "../testing/chips.js";

const TIMER_1 = "MOV TMOD,#20H; MOV TH1,#0FDH; MOV TL1,#0FDH; SETB TR1";
const TIMER_2 = "MOV RCAP2H,#0FFH; MOV RCAP2L,#0D9H; MOV TH2,#0FFH; MOV TL2,#0D9H; MOV T2CON,#34H";
/** The set-up, the crystal periods in a bit, and the bits before the stop bit. */
const RATES = [
  ["mode 1 from timer 1", `${TIMER_1}; MOV SCON,#50H`, 32 * 12 * 3, 9],
  ["mode 1 with SMOD", `${TIMER_1}; MOV PCON,#80H; MOV SCON,#50H`, 16 * 12 * 3, 9],
  ["mode 1 from timer 2", `${TIMER_2}; MOV SCON,#50H`, 32 * 39, 9],
  ["mode 2", "MOV SCON,#90H", 64, 10],
  ["mode 2 with SMOD", "MOV PCON,#80H; MOV SCON,#90H", 32, 10],
  ["mode 3", `${TIMER_1}; MOV SCON,#0D0H`, 32 * 12 * 3, 10],
] as const;

function edgesOf(pin: Pin, now: () => number) {
  const ticks: number[] = [];
  pin.watch(() => ticks.push(now()));
  return ticks;
}

describe.each(RATES)("in %s", (_, setup, bitTicks, bits) => {
  test("55H goes out low bit first, and TI comes with the stop bit", () => {
    const { circuit, ports, uart, reach } = start(plain, `${setup}; MOV SBUF,#55H; JNB TI,$`);
    const edges = edgesOf(ports[3].pin(1), () => circuit.clock.now);
    const sent: number[][] = [];
    uart.onTransmit((byte) => sent.push([byte, circuit.clock.now]));
    reach();
    expect(edges.map((tick) => (tick - edges[0]) / bitTicks)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, bits]);
    expect(sent).toEqual([[0x55, edges.at(-1)]]);
  });

  test("a byte looped back from TXD to RXD is received, with its ninth bit", () => {
    const { ports, reach, sfr } = start(plain, `${setup}; SETB TB8; MOV SBUF,#0C6H; JNB RI,$; MOV A,SBUF`);
    const wire = ports[3].pin(0).driver();
    ports[3].pin(1).watch((high) => wire.drive(high ? "released" : "low"));
    reach();
    expect([sfr("ACC"), sfr("SCON") & 0x04]).toEqual([0xc6, 0x04]);
  });

  test("it tells its rate and its format", () => {
    const { uart, reach } = start(plain, setup);
    reach();
    expect([uart.baud(), uart.baud("receiver"), uart.format.dataBits]).toEqual([
      12e6 / bitTicks,
      12e6 / bitTicks,
      bits - 1,
    ]);
  });

  test("queued bytes wait for slow firmware", () => {
    const take = (address: number) => `JNB RI,$; MOV R7,#0; ${"DJNZ R7,$;".repeat(5)} MOV ${address},SBUF; CLR RI;`;
    const { cpu, uart, reach } = start(plain, `${setup}; ${take(0x30)} ${take(0x31)} ${take(0x32)}`);
    uart.receive([1, 0xfe, 3]);
    reach();
    expect([...cpu.iram.subarray(0x30, 0x33)]).toEqual([1, 0xfe, 3]);
  });
});

test("RI comes in the middle of the stop bit", () => {
  const { uart, reach } = start(plain, `${TIMER_1}; MOV SCON,#50H; on: JNB RI,$`);
  uart.receive([0]);
  const from = reach("on");
  expect(Math.abs(reach() - from - 9.5 * 96)).toBeLessThan(4);
});

test("it has no rate until a timer that starts from 0 has first overflowed", () => {
  const { uart, runTo } = start(plain, "MOV TMOD,#20H; MOV TH1,#0FDH; MOV SCON,#50H; SETB TR1");
  expect([100, 300].map((cycle) => (runTo(cycle), uart.baud()))).toEqual([0, 12e6 / (32 * 12 * 3)]);
});

test("with SM2, only a frame whose ninth bit is 1 is received", () => {
  const { uart, reach, sfr } = start(plain, "MOV SCON,#0B0H; JNB RI,$");
  uart.receive([0x011, 0x122]);
  reach();
  expect(sfr("SBUF")).toBe(0x22);
});

test("nothing is received without REN, and nothing is sent without a baud clock", () => {
  const { uart, runTo, sfr } = start(plain, "MOV SCON,#40H; MOV SBUF,#7");
  uart.receive([1]);
  runTo(100_000);
  expect([sfr("SCON"), sfr("SBUF")]).toEqual([0x40, 0]);
});

test("a false start bit is ignored", () => {
  const { ports, toggle, runTo, sfr } = start(plain, `${TIMER_1}; MOV SCON,#50H`);
  toggle(ports[3].pin(0), 100, 110);
  runTo(5000);
  expect(sfr("SCON")).toBe(0x50);
});

describe("in mode 0", () => {
  test("eight clock pulses shift a byte out on RXD, and TI comes in the tenth cycle", () => {
    const { circuit, ports, uart, runTo } = start(plain, "MOV SBUF,#0C5H");
    const shifted: number[] = [];
    let cycle = 0;
    ports[3].pin(1).watch((high) => high && shifted.unshift(Number(ports[3].pin(0).level)));
    uart.onTransmit(() => (cycle = Math.ceil(circuit.clock.now / 12)));
    runTo(20);
    expect([shifted.join(""), cycle - 2]).toEqual(["11000101", 10]);
  });

  test.each([4, 7, 10])("a pin that nobody watches has the same level in cycle %i as one that is watched", (cycle) => {
    const levels = [false, true].map((watched) => {
      const { ports, runTo } = start(plain, `MOV SBUF,#0C5H; ${"NOP;".repeat(12)}`);
      if (watched) ports[3].pin(1).watch(() => {});
      runTo(cycle);
      return [0, 1].map((line) => ports[3].pin(line).level);
    });
    expect(levels[0]).toEqual(levels[1]);
    expect(levels[0][0]).toBe(Boolean((0xc5 >> (cycle - 4)) & 1));
  });

  test("REN shifts a byte in from RXD", () => {
    const { ports, reach, sfr } = start(plain, "SETB REN; JNB RI,$");
    const shiftRegister = ports[3].pin(0).driver();
    let pulses = 0;
    ports[3].pin(1).watch((high) => high || shiftRegister.drive((0xc5 >> pulses++) & 1 ? "released" : "low"));
    reach();
    expect([sfr("SBUF"), pulses]).toEqual([0xc5, 8]);
  });
});
