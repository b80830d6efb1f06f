import { Circuit } from "@tv/sim";
import { describe, expect, test } from "vitest";
import { create80c51, create80c52, createController, type PlainPartOptions } from "../index.js";
import { CLEAR_RAM, finish, start } from "../testing/chips.js";

const part = (options: Partial<PlainPartOptions>) => (circuit: Circuit, firmware: Uint8Array) =>
  create80c52(circuit, { firmware, ...options });
const poke = (address: number, ...bytes: number[]) =>
  `MOV DPTR,#${address}; ${bytes.map((byte) => `MOV A,#${byte}; MOVX @DPTR,A; INC DPTR;`).join("")}`;

describe("RAM that holds code", () => {
  const monitor = part({ memory: [{ type: "ram", from: 0x2000, to: 0x7fff, code: true }] });
  /** MOV A,#data; RET */
  const routine = (data: number) => poke(0x2000, 0x74, data, 0x22);

  test("runs what was stored in it, and MOVC reads it", () => {
    const program = `${routine(5)} LCALL 2000H; MOV R2,A; ${routine(9)} LCALL 2000H; MOV R3,A
      MOV DPTR,#2000H; CLR A; MOVC A,@A+DPTR; MOV R4,A`;
    const { cpu, rules } = finish(monitor, program);
    expect([...cpu.iram.subarray(2, 5), cpu.code()[0x2001], rules()]).toEqual([5, 9, 0x74, 9, []]);
  });

  test("follows a change to code that has been compiled, and to a table that it reads", () => {
    const program = `${CLEAR_RAM}; ${poke(0x2100, 1)} LJMP go
      spin: LCALL 2000H; MOV R2,A; MOV DPTR,#2100H; CLR A; MOVC A,@A+DPTR; DJNZ R7,spin; DJNZ R6,spin; RET
      go: ${routine(5)} LCALL spin; ${poke(0x2100, 7)} LCALL spin; MOV R3,A; ${routine(9)} LCALL spin`;
    const { cpu, reach } = start(monitor, program);
    reach("end", 30_000_000);
    expect([cpu.iram[2], cpu.iram[3]]).toEqual([9, 7]);
  });

  test("starts with the firmware's own bytes, and is restored with a snapshot", () => {
    const program = `LCALL 2000H; MOV R2,A; ${poke(0x2001, 9)} saved: LCALL 2000H; LJMP end; ORG 2000H; MOV A,#5; RET`;
    const [first, second] = [start(monitor, program), start(monitor, program)];
    first.reach("saved");
    second.reach("saved");
    second.circuit.xdata.write(0x2001, 3);
    second.reach();
    second.circuit.restore(first.circuit.save());
    second.reach();
    expect([second.cpu.iram[2], second.sfr("ACC")]).toEqual([5, 9]);
  });
});

test("ROM is only where the map has it, and MOVX can read it", () => {
  const small = part({ memory: [{ type: "rom", from: 0, to: 0xfff, data: true }] });
  const { cpu, reach, rules } = start(small, "MOV DPTR,#0; MOVX A,@DPTR; MOV R2,A; MOVX @DPTR,A; LJMP 1000H");
  reach(0x1001);
  expect([cpu.iram[2], rules()]).toEqual([0x90, ["write-to-rom", "fetch-outside-rom"]]);
  expect(() => start(small, "ORG 1000H; NOP")).toThrow("data at 1000H, where the map has no program memory");
});

test.each([
  ["a register of its own", { name: "XBANK", address: 0xc1 }, "0C1H", 1],
  ["pins of a port", { address: 0x90, mask: 0x30 }, "P1", 0x10],
])("banks of external RAM are chosen by %s", (_, select, register, step) => {
  const banked = part({ memory: [{ type: "ram", from: 0x8000, to: 0xffff, banks: 4, select }] });
  const inBank = (bank: number) => `MOV ${register},#${bank * step};`;
  const program = `${inBank(1)} ${poke(0x8001, 11)} ${inBank(3)} ${poke(0x8001, 33)}
    ${inBank(1)} MOV DPTR,#8001H; MOVX A,@DPTR`;
  const { cpu, sfr, circuit } = finish(banked, program);
  const [{ bank, banks }] = cpu.bankedRam;
  expect([sfr("ACC"), circuit.xdata.peek(0x8001), bank]).toEqual([11, 11, 1]);
  expect(banks.map((bytes) => bytes[1])).toEqual([0, 11, 0, 33]);
});

test.each([
  [[{ type: "flash", from: 0, to: 1 }], 'memory 1: its type must be "rom" or "ram"'],
  [[{ type: "ram", from: 0, to: 0x10000 }], "within 0000H to FFFFH"],
  [[{ type: "ram", from: 0, to: 9, banks: 2 }], "banks and select go together"],
  [[{ type: "ram", from: 0, to: 9, banks: 4, select: { address: 0x90, mask: 1 } }], "cannot choose among the 4 banks"],
  [[{ type: "ram", from: 0, to: 9, banks: 2, select: { address: 0xc1 } }], "no SFR is at C1H"],
  [
    [
      { type: "rom", from: 0, to: 0x2fff },
      { type: "ram", from: 0x2000, to: 0x7fff, code: true },
    ],
    "both answer at 2000H",
  ],
])("the map %j is refused", (memory, message) => {
  expect(() => finish(part({ memory }), "NOP")).toThrow(message);
});

test("192 KB of ROM has five banks and a third bit in ROMBK", () => {
  const firmware = new Uint8Array(0x30000).map((_, offset) => offset >> 15);
  // MOV ROMBK,#4; MOV DPTR,#8000H; MOVC A,@A+DPTR; MOV R2,A; MOV ROMBK,#5; SJMP $
  firmware.set([0x75, 0xfb, 4, 0x90, 0x80, 0, 0x93, 0xfa, 0x75, 0xfb, 5, 0x80, 0xfe]);
  const circuit = new Circuit();
  const { cpu } = createController(circuit, { rom: { firmware, size: firmware.length } });
  cpu.run(240);
  expect([cpu.banks, cpu.iram[2], circuit.findings.all.map(({ rule }) => rule)]).toEqual([5, 5, ["reserved-rom-bank"]]);
});

test("a run stops in one of forty banks, which a register of the user's selects", () => {
  const firmware = new Uint8Array(41 * 0x8000).fill(0x22); // RET
  firmware.set([0x12, 0x80, 0, 0x05, 0xc1, 0x80, 0xf9]); // again: LCALL 8000H; INC PAGE; SJMP again
  const rom = { firmware, size: firmware.length, bankRegister: { name: "PAGE", address: 0xc1 } };
  const { cpu } = createController(new Circuit(), { rom });
  cpu.stopAt([{ address: 0x8000, bank: 37 }]);
  expect([cpu.run(12_000), cpu.bank]).toEqual(["address", 37]);
});

test("INC AUXR1 exchanges the two data pointers", () => {
  const copy = "MOVX A,@DPTR; INC DPTR; INC AUXR1; MOVX @DPTR,A; INC DPTR; INC AUXR1";
  const program = `${poke(0x100, 7, 8, 9)} MOV DPTR,#100H; INC AUXR1; MOV DPTR,#2FFH; INC AUXR1
    MOV R7,#3; next: ${copy}; DJNZ R7,next`;
  const { cpu, circuit, rules } = finish(part({ auxr1: 0xa2 }), program);
  expect([...circuit.xdata.bytes.subarray(0x2ff, 0x302)]).toEqual([7, 8, 9]);
  expect([cpu.dataPointers, rules()]).toEqual([[0x103, 0x302], []]);
});

test("with 6 clocks a cycle, the CPU, the timers and the UART all take half the time", () => {
  const program = `MOV TMOD,#21H; MOV TH1,#0FDH; MOV TCON,#50H; MOV SCON,#40H; MOV SBUF,A; JNB TI,$
    MOV SCON,#80H; MOV SBUF,A; JNB TI,$; MOV SCON,#0; MOV SBUF,A; JNB TI,$; MOV A,TL0`;
  const [usual, double] = [12, 6].map((ticksPerCycle) => {
    const { circuit, cpu, sfr, uart } = finish(part({ ticksPerCycle }), program);
    return { ticks: circuit.clock.now, cycles: cpu.cycles, count: sfr("ACC"), baud: uart.baud() };
  });
  expect(double).toEqual({ ...usual, ticks: usual.ticks / 2, baud: 2_000_000 });
});

test("a plain part takes a device in the MOVX space, and its interrupt", () => {
  const withDevice = (circuit: Circuit, firmware: Uint8Array) => {
    const request = circuit.signal("device", false);
    circuit.xdata.window("device", 0xf000, 1, { read: () => 42, write: (_, value) => request.set(value === 1) });
    return create80c51(circuit, {
      firmware,
      memory: [{ type: "ram", from: 0, to: 0x7fff }],
      interrupts: [{ name: "device", vector: 0x2b, enable: ["IE", 5, "EDEV"], request }],
    });
  };
  const program = `MOV IE,#0A0H; ${poke(0xf000, 1)} SJMP $; ORG 2BH; MOV DPTR,#0F000H; MOVX A,@DPTR`;
  expect(finish(withDevice, program).sfr("ACC")).toBe(42);
});

test("the bits that firmware reads of a port are known, but not those that it only modifies", () => {
  const { cpu, ports } = finish(part({}), "JB P1.2,on; on: MOV C,P1.5; CPL P1.0; ANL P2,#1; MOV A,P3; MOV P0,A");
  expect(ports.map(({ address }) => cpu.bitsRead(address))).toEqual([0, 0x24, 0, 0xff]);
});
