import { createBoard } from "@tv/board-saa55xx";
import { Machine } from "@tv/chassis";
import { create80c52, readFirmware } from "@tv/mcs51-core";
import { LINES_625 } from "@tv/video";
import { expect, test } from "vitest";
import { Debugger, Symbols } from "./index.js";
import { consoleOn, segments } from "./testing/sets.js";

/**
 * `main` calls bank 0 and then bank 1, at the same address, and both run the reserved opcode. Bank 1 then calls bank 0
 * as SDCC does, through a routine that pushes ROMBK; there is a call at that address in bank 0 too.
 */
const CODE = {
  0x00000: "128000 75FB01 128000 80FE",
  0x00020: "C0FB 75FB00 128010 D0FB 22",
  0x08000: "A5 22 00 120020",
  0x08010: "00 22",
  0x18000: "A5 00 00 120020 22",
};
const LABELS = "0000 main\n0020 sdcc_banked_call\n8000 first\n8010 leaf\n18000 second\n";

const banked = (...files) =>
  new Debugger(createBoard("SAA5565", { firmware: segments(CODE) }), { symbols: new Symbols(...files) });

test("a finding has its bank, and the same address in another bank is another finding", async () => {
  const debug = banked(LABELS);
  const lines = await consoleOn(debug).run("continue 100us");
  expect(debug.machine.findings.map(({ pc, bank }) => [pc, bank])).toEqual([
    [0x8000, undefined],
    [0x8000, 1],
  ]);
  expect(lines.slice(0, 2).map((line) => line.split(":")[0])).toEqual([
    "Finding at 8000H of bank 0 in first",
    "Finding at 8000H of bank 1 in second",
  ]);
});

test("the calls on the stack have their own banks", () => {
  const debug = banked(LABELS);
  debug.breakAt("leaf");
  debug.go("continue");
  expect(debug.inspect.backtrace().map((it) => it.function)).toEqual(["leaf", "sdcc_banked_call", "second", "main"]);
});

test("without symbols, places and the profile still have their banks", () => {
  const debug = banked();
  debug.startProfile();
  debug.breakAt("0x18001");
  expect(debug.go("continue").location).toEqual({ address: 0x8001, bank: 1 });
  expect(debug.profile.functions.map(({ name }) => name).sort()).toEqual([
    "0000H",
    "8000H of bank 0",
    "8000H of bank 1",
  ]);
  expect(debug.inspect.find("A5")).toEqual(["code0", "code1"].map((space) => ({ space, address: 0x8000 })));
});

test("a table in bank 0 is read from there, whichever bank is selected", () => {
  const debug = banked("8000 table[2]\n");
  debug.set("ROMBK", "1");
  expect(debug.inspect.evaluate("table").text).toBe("{165, 34}");
});

function withMemory(code, ram) {
  const wire = ({ circuit, firmware }) => create80c52(circuit, { firmware: readFirmware(firmware), memory: [ram] });
  const board = { part: "MINE", board: "mine", about: "", standard: LINES_625, wire };
  return new Debugger(new Machine(board, { firmware: segments(code) }));
}

test("code in RAM is listed and stopped at as it stands", () => {
  // It writes INC A; RET to 8000H, and calls it.
  const debug = withMemory(
    { 0: "908000 7404 F0 A3 7422 F0 128000 80FE" },
    { type: "ram", from: 0x8000, to: 0xffff, code: true },
  );
  debug.breakAt("0x8000");
  debug.go("continue");
  expect(debug.inspect.disassemble(2).map(({ text }) => text)).toEqual(["INC A", "RET"]);
  expect(debug.go("finish").location.address).toBe(0x0d);
  debug.seek(0);
  expect(debug.inspect.evaluate("code[0x8001]").value).not.toBe(0x22);
});

test("each bank of external RAM can be read, set and watched", () => {
  const ram = { type: "ram", from: 0x8000, to: 0xffff, banks: 2, select: { name: "PAGE", address: 0xc1, mask: 1 } };
  const debug = withMemory({ 0: "908000 7405 F0 75C101 04 F0 80FE" }, ram);
  debug.watch("xdata1[0x8000]");
  expect(debug.go("continue")).toMatchObject({ by: { address: 0x0a }, before: "0", value: "6" });
  debug.set("xdata0[0x8001]", "9");
  const values = ["xdata0[0x8000]", "xdata[0x8000]", "xdata0[0x8001]", "xdata[0x8001]"];
  expect(values.map((it) => debug.inspect.evaluate(it).value)).toEqual([5, 6, 9, 0]);
});

test("both data pointers are shown", async () => {
  const wire = ({ circuit, firmware }) => create80c52(circuit, { firmware: readFirmware(firmware), auxr1: 0xa2 });
  const board = { part: "MINE", board: "mine", about: "", standard: LINES_625, wire };
  const debug = new Debugger(new Machine(board, { firmware: segments({ 0: "901234 05A2 905678" }) }));
  expect((await consoleOn(debug).run("stepi 3\ninfo registers")).join()).toMatch(/DPTR=5678 .*DPTR0=1234 DPTR1=5678/);
});
