import { writeHex } from "@tv/mcs51-core";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();
const at = (address: number, ...bytes: number[]) => ({ address, bytes: Uint8Array.from(bytes) });
writeFileSync(path("small.hex"), writeHex([at(0, 0x02, 0x00, 0x20), at(0x20, 0xf5, 0xcd, 0x30, 0x8d, 0xfd)]));
writeFileSync(path("banked.hex"), writeHex([at(0, 0x00), at(0x8000, 0x22), at(0x18000, 0x32)]));

test("--linear lists addresses, bytes and instructions, with an 80C52's names, and leaves out blank ROM", () => {
  expect(tv(["disasm", "small.hex", "--linear"]).stdout.split("\n")).toEqual([
    "0000  02 00 20  LJMP 0020H",
    "; 0003 to 001F: blank",
    "0020  F5 CD     MOV TH2,A",
    "0022  30 8D FD  JNB TF0,0022H",
    "",
  ]);
});

test("takes a part's names and a range", () => {
  const { stdout } = tv(["disasm", "small.hex", "--part", "saa5565", "--from", "0x20", "--to", "0x21"]);
  expect(stdout).toMatch(/^loc_0020: +; from 0000\n0020 {2}F5 CD {5}MOV TXT14,A\n$/);
});

test("shows a bank at the addresses where the CPU sees it", () => {
  const { stdout } = tv(["disasm", "banked.hex", "--bank", "1", "--from", "0x8000", "--entry", "0x18000"]);
  expect(stdout).toBe("; bank 1\n8000  32        RETI\n");
});

test("finds labels and a log beside the image, and each run adds to the log", () => {
  // MOV DPL,P1; MOV DPH,P2; CLR A; JMP @A+DPTR
  const jump = at(0, 0x85, 0x90, 0x82, 0x85, 0xa0, 0x83, 0xe4, 0x73);
  writeFileSync(path("pins.hex"), writeHex([jump, at(0xfefc, 0x80, 0xfe), at(0xfef8, 0x80, 0xfe)]));
  writeFileSync(path("pins.labels"), "0000 start ; reads the jumpers\n");
  expect(tv(["disasm", "pins.hex"]).stderr).toContain("1 computed jump not followed, at 0x0007");
  for (const low of [{}, { "P1.2": 0 }]) {
    const pins = { "P2.0": 0, "P1.0": 0, "P1.1": 0, ...low };
    writeFileSync(path("pins.set.json"), JSON.stringify({ part: "80C52", firmware: "pins.hex", pins }));
    expect(tv(["run", "pins.set.json", "--cycles", "50", "--code-log", "pins.cdl"]).status).toBe(0);
  }
  const { stdout } = tv(["disasm", "pins.hex"]);
  expect(stdout).toMatch(/^start:\n0000 .* ; reads the jumpers\n/);
  expect(stdout).toMatch(/SJMP loc_FEF8[^]*SJMP loc_FEFC/);
  expect(tv(["disasm", "small.hex", "--code-log", "pins.cdl"]).stderr).toContain(
    "pins.cdl: this is the code/data log of other",
  );
});

test.each([
  [["-"], "standard input: line 1: bad checksum"],
  [["small.hex", "--bank", "1"], "the image has no bank 1"],
  [["small.hex", "--from", "0x100"], "the image ends at 0x0024"],
])("%j is refused", (args, message) => {
  const { status, stderr } = tv(["disasm", ...args], ":0100000000FE\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
