import { writeHex } from "@tv/mcs51-core";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();
const at = (address: number, ...bytes: number[]) => ({ address, bytes: Uint8Array.from(bytes) });
writeFileSync(path("small.hex"), writeHex([at(0, 0x02, 0x00, 0x20), at(0x20, 0xf5, 0xcd, 0x30, 0x8d, 0xfd)]));
writeFileSync(path("banked.hex"), writeHex([at(0, 0x00), at(0x8000, 0x22), at(0x18000, 0x32)]));

test("lists addresses, bytes and instructions, with an 80C52's names, and leaves out blank ROM", () => {
  expect(tv(["disasm", "small.hex"]).stdout.split("\n")).toEqual([
    "0000  02 00 20  LJMP 0020H",
    "; 0003 to 001F: blank",
    "0020  F5 CD     MOV TH2,A",
    "0022  30 8D FD  JNB TF0,0022H",
    "",
  ]);
});

test("takes a part's names and a range", () => {
  const { stdout } = tv(["disasm", "small.hex", "--part", "saa5565", "--from", "0x20", "--to", "0x21"]);
  expect(stdout).toBe("0020  F5 CD     MOV TXT14,A\n");
});

test("shows a bank at the addresses where the CPU sees it", () => {
  const { stdout } = tv(["disasm", "banked.hex", "--bank", "1", "--from", "0x8000"]);
  expect(stdout).toBe("; bank 1\n8000  32        RETI\n");
});

test.each([
  [["-"], "standard input: line 1: bad checksum"],
  [["small.hex", "--bank", "1"], "the image has no bank 1"],
  [["small.hex", "--from", "0x100"], "the image ends at 0x0024"],
])("%j is refused", (args, message) => {
  const { status, stderr } = tv(["disasm", ...args], ":0100000000FE\n");
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
