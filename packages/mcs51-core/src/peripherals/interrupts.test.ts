import { Circuit, WiringError } from "@tv/sim";
import { describe, expect, test } from "vitest";
import { createController } from "../index.js";
import { c055, CLEAR_RAM, p8xcx70, plain, saa55xx, start, tda955x, type Chip } from "../testing/chips.js";

/** Puts routines at their vectors, and the main program after them. It starts at cycle 2. */
const withRoutines = (routines: Record<number, string>, main: string) =>
  `LJMP 100H; ${Object.entries(routines)
    .map(([vector, code]) => `ORG ${vector}; ${code}`)
    .join(";")}; ORG 100H; ${main}`;

/** The sources that a program enters, in order. */
function entries<Parts>(chip: Chip<Parts>, main: string, routines: Record<number, string> = {}) {
  const returns = Object.fromEntries([3, 11, 19, 27, 35, 43, 59, 99].map((vector) => [vector, "RETI"]));
  const machine = start(chip, withRoutines({ ...returns, ...routines }, main));
  const entered: string[] = [];
  machine.cpu.observe({
    interruptEntered: (source) => entered.push(source),
    interruptLeft: () => entered.push("RETI"),
  });
  const served = (cycles = 100) => {
    machine.runTo(cycles);
    return entered.join(" ");
  };
  return { ...machine, served };
}

describe("latency", () => {
  test.each([
    ["one-cycle instructions", "NOP; NOP; NOP; NOP", 3],
    ["MUL", "MUL AB", 6],
    ["a write to IP and then MUL", "MOV IP,#0; MUL AB", 8],
  ])("a request sampled just before %s reaches its vector so many cycles on", (_, code, latency) => {
    const machine = start(plain, withRoutines({}, `${CLEAR_RAM}; MOV IE,#81H; NOP; NOP; ${code}`));
    machine.toggle(machine.ports[3].pin(2), 772);
    expect(machine.reach(3) - 772).toBe(latency);
  });

  test("a request sampled in an instruction's last cycle but one is served after it", () => {
    const machine = start(plain, withRoutines({}, "MOV IE,#81H; MUL AB; MUL AB"));
    machine.toggle(machine.ports[3].pin(2), 7);
    expect(machine.reach(3)).toBe(10);
  });

  test("a timer's overflow is polled in the next cycle", () => {
    const main = `${CLEAR_RAM}; MOV TMOD,#2; MOV TL0,#250; MOV IE,#82H; SETB TR0; ${"NOP;".repeat(20)}`;
    expect(start(plain, withRoutines({}, main)).reach(11)).toBe(775 + 6 + 1 + 2);
  });

  test("a higher request during the call to a vector is served before that routine's first instruction", () => {
    const machine = start(plain, withRoutines({ 3: "INC A" }, "MOV IP,#4; MOV IE,#85H; NOP; NOP; NOP; NOP"));
    machine.toggle(machine.ports[3].pin(2), 8);
    machine.toggle(machine.ports[3].pin(3), 10);
    expect([machine.reach(19), machine.sfr("ACC")]).toEqual([13, 0]);
  });
});

describe("one more instruction runs", () => {
  test.each([
    ["SETB EA", 1],
    ["SETB EA; MOV IP,#0", 1],
    ["SETB EA; MOV B,IE", 1],
  ])("after %s", (code, count) => {
    const machine = start(plain, withRoutines({}, `SETB TF0; SETB ET0; NOP; ${code}; INC A; INC A`));
    machine.reach(11);
    expect(machine.sfr("ACC")).toBe(count);
  });

  test("after each RETI, so a level that stays low steps the program", () => {
    const machine = start(plain, withRoutines({ 3: "INC B; RETI" }, "CLR P3.2; MOV IE,#81H; NOP; INC A; INC A; INC A"));
    machine.reach();
    expect(machine.sfr("B")).toBe(4);
  });
});

describe("priority", () => {
  test("within a level follows the polling order", () => {
    expect(entries(plain, "MOV TCON,#0AFH; MOV IE,#8FH").served()).toBe("INT0 RETI T0 RETI INT1 RETI T1 RETI");
  });

  test("puts the high level first", () => {
    expect(entries(plain, "MOV TCON,#0A0H; SETB PT1; MOV IE,#8FH").served()).toBe("T1 RETI T0 RETI");
  });

  test.each([
    [0x00, "T0 RETI T1 RETI"],
    [0x08, "T0 T1 RETI RETI"],
    [0x0a, "T0 RETI T1 RETI"],
  ])("IP = %i lets only a higher level interrupt a routine", (ip, order) => {
    expect(entries(plain, `MOV IP,#${ip}; MOV IE,#8FH; SETB TF0`, { 11: "SETB TF1; NOP; NOP; RETI" }).served()).toBe(
      order,
    );
  });

  test("RET leaves the level blocked", () => {
    expect(entries(plain, "MOV TCON,#0A0H; MOV IE,#8FH", { 11: "RET" }).served()).toBe("T0");
  });

  test("a chip's own polling order is kept", () => {
    const { i2c, served } = entries(p8xcx70, "SETB TF0; MOV IEN0,#0A2H", { 43: "CLR ES1; RETI" });
    i2c.set(true);
    expect(served()).toBe("I2C RETI T0 RETI");
  });
});

describe("external interrupts", () => {
  test.each([
    ["an edge is remembered while its interrupt is disabled", "SETB IT0", "INT0 RETI"],
    ["a level is not", "CLR IT0", ""],
  ])("%s", (_, mode, expected) => {
    const { ports, toggle, served } = entries(plain, `${mode}; MOV R7,#10; DJNZ R7,$; MOV IE,#81H`);
    toggle(ports[3].pin(2), 6, 9);
    expect(served()).toBe(expected);
  });

  test("a pulse between two samples is missed", () => {
    const { ports, toggle, served } = entries(plain, "SETB IT0; MOV IE,#81H");
    toggle(ports[3].pin(2), 10, 10.25);
    expect(served()).toBe("");
  });

  test("software cannot clear the flag of a level that is still low", () => {
    const { reach, sfr } = start(plain, "CLR P3.2; NOP; CLR IE0");
    reach();
    expect(sfr("TCON")).toBe(0x02);
  });

  test("the SAA55xx's INT1 takes both edges, and its INT0 only the falling one", () => {
    const { ports, toggle, served } = entries(saa55xx, "MOV TCON,#5; MOV IE,#85H");
    toggle(ports[1].pin(0), 10, 30);
    toggle(ports[1].pin(2), 50, 70);
    expect(served()).toBe("INT1 RETI INT1 RETI INT0 RETI");
  });

  test("the 83C055's INT1 takes both edges whatever IT1 is", () => {
    const { port, toggle, served } = entries(c055, "MOV IE,#84H");
    toggle(port.pin(1), 10, 60);
    expect(served()).toBe("INT1 RETI INT1 RETI");
  });
});

describe("further sources", () => {
  test("a hidden request is set by a pulse and cleared at the vector", () => {
    const { caption, circuit, served } = entries(saa55xx, "MOV IE,#90H");
    circuit.sfr.write(0xa8, 0x10);
    caption.set(true);
    expect(served()).toBe("CC RETI");
  });

  test("a flag in IRQ1 interrupts until software clears it, at a priority that is fixed", () => {
    const { busy, served, sfr } = entries(p8xcx70, "MOV IP1,#0; SETB EBUSY; SETB EA", {
      99: "CPL F0; MOV C,F0; MOV RBUSY,C; RETI",
    });
    busy.set(true);
    expect([served(), sfr("IP1")]).toEqual(["BUSY RETI BUSY RETI", 0x20]);
  });

  test("another block's flag can be cleared by the hardware", () => {
    const { OSCON, during, served } = entries(c055, "MOV IE,#90H");
    during(20, () => (OSCON.value = 0x81));
    expect([served(), OSCON.value]).toEqual(["VSYNC RETI", 0x01]);
  });

  test("the TDA955x's timer 2 is enabled in IEN1", () => {
    const { served } = entries(tda955x, "MOV TP2L,#40; MOV TP2CRL,#1; MOV IEN1,#1; SETB EA", {
      59: "MOV TP2CRL,#1; RETI",
    });
    expect(served(110)).toBe("T2 RETI T2 RETI");
  });

  test.each([
    [["IEN9", 0, "EX"], "IEN9 has no address"],
    [["IE", 1, "EX"], "both claim IE.1"],
  ] as const)("a table with the enable bit %j is refused", (enable, message) => {
    const circuit = new Circuit();
    const sources = ["T0", { name: "X", vector: 0x23, enable, request: circuit.signal("X", false) }] as const;
    const wire = () => createController(circuit, { rom: { firmware: new Uint8Array() }, interrupts: { sources } });
    expect(wire).toThrow(WiringError);
    expect(() =>
      createController(new Circuit(), { rom: { firmware: new Uint8Array() }, interrupts: { sources } }),
    ).toThrow(message);
  });
});
