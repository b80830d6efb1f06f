import { describe, expect, it } from "vitest";
import { bench, header, SFR } from "./testing/bench.js";

const CLEARING = 0x40;

describe("page memory", () => {
  it("is all spaces after a reset, and says so while it is cleared", () => {
    const { circuit, memory, read, wait } = bench();
    circuit.xdata.write(0x47ff, 1);
    circuit.reset();
    expect([memory.bytes.every((byte) => byte === 0x20), read("TXT13") & CLEARING]).toEqual([true, CLEARING]);
    wait(10);
    expect(read("TXT13") & CLEARING).toBe(0);
  });

  it("shows the same bytes at 2000H and at 8000H", () => {
    const { xdata } = bench().circuit;
    xdata.write(0x86ff, 0x5a);
    expect(xdata.read(0x26ff)).toBe(0x5a);
  });

  it("moves on after each write of TXT11, to the next row after column 39", () => {
    const { circuit, write, read, rules } = bench();
    write("TXT15", 1);
    write("TXT9", 1);
    write("TXT10", 39);
    write("TXT11", 0x41, 0x42);
    expect([circuit.xdata.read(0x2800 + 0x3f7), circuit.xdata.read(0x2800 + 0x040)]).toEqual([0x41, 0x42]);
    expect([read("TXT9"), read("TXT10"), rules()]).toEqual([2, 1, []]);
  });

  it("moves on after a read but not a debugger's look, and from row 25 column 23 to the start", () => {
    const { circuit, write, read } = bench();
    circuit.xdata.write(0x2337, 0x77);
    write("TXT9", 25);
    write("TXT10", 23);
    expect([circuit.sfr.peek(SFR.TXT11), read("TXT11"), read("TXT9"), read("TXT10")]).toEqual([0x77, 0x77, 0, 0]);
  });

  it("reaches the extension packet memory with A0, on a one-page part too", () => {
    const { write, text, circuit } = bench({ blocks: 1 });
    write("TXT9", 0x20 | 2);
    write("TXT11", 0x41);
    expect([text(9, 2), text(0, 2)]).toEqual(["A", ""]);
    expect(circuit.xdata.regions.find(({ start }) => start === 0x2000)?.size).toBe(0x800);
  });

  it("holds the cursor where it was when CURSOR FREEZE is set", () => {
    const { memory, write } = bench();
    write("TXT9", 3);
    write("TXT10", 4);
    write("TXT9", 0x80 | 9, 0x80 | 10);
    write("TXT11", 0x41);
    expect(memory.cursor).toEqual({ row: 3, column: 4 });
    write("TXT9", 10);
    expect(memory.cursor).toEqual({ row: 10, column: 5 });
  });

  it.each([
    ["a block that is not there", 10, 0, "page-block-range"],
    ["the upper bank", 0x10, 0, "page-block-range"],
    ["a row past 25", 0, 26, "page-position-range"],
  ])("reports a write to %s", (_, block, row, rule) => {
    const { write, rules } = bench();
    write("TXT15", block);
    write("TXT9", row);
    write("TXT11", 0);
    expect(rules()).toEqual([rule]);
  });
});

describe("a page clear by firmware", () => {
  function clearing(block: number) {
    const set = bench();
    set.memory.bytes.fill(1);
    set.write("TXT15", block);
    set.write("TXT9", 0x40);
    return { ...set, count: (value: number) => set.memory.bytes.filter((byte) => byte === value).length };
  }

  it("takes the next line, and leaves the other blocks alone", () => {
    const { read, wait, count, text } = clearing(2);
    wait(1);
    expect([read("TXT9"), read("TXT13") & CLEARING, count(0x20)]).toEqual([0, CLEARING, 0]);
    wait(1.1);
    expect([read("TXT13") & CLEARING, count(0x20), text(2, 24)]).toEqual([0, 1024, ""]);
  });

  it("waits for a line in which data capture clears no page", () => {
    const { read, wait, request, send } = clearing(2);
    request(0, "100");
    wait(2);
    send(header(0x100));
    wait(0.5);
    expect(read("TXT13") & CLEARING).toBe(CLEARING);
    wait(0.6);
    expect(read("TXT13") & CLEARING).toBe(0);
  });

  it("clears one block a line", () => {
    const { write, wait, count } = clearing(2);
    write("TXT15", 3);
    write("TXT9", 0x40);
    wait(2.1);
    expect(count(0x20)).toBe(1024);
    wait(1);
    expect(count(0x20)).toBe(2048);
  });

  it("fills the inventory page with zeros", () => {
    const { write, wait, count } = clearing(8);
    write("TXT0", 0x01);
    wait(3);
    expect(count(0)).toBe(1024);
  });

  it("reports a write that it will wipe out", () => {
    const { write, rules } = clearing(2);
    write("TXT11", 0x41);
    expect(rules()).toEqual(["write-during-page-clear"]);
  });
});
