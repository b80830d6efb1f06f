import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();

test("a pipe of commands stops at a C line, goes back, and reports a bad line without ending", () => {
  const script = "b main\r\nc\n\n# a note\nn\nbrake\nrn\ni r PSW\nx/4 code[0]\nsave a b.tvsnap\nq\nn\n";
  const { status, stdout, stderr } = tv(["debug", "saa5565"], script);
  const places = stdout.match(/^\w+ in main at main.c:\d+ {2}\[.*/gm) ?? [];
  expect(places).toHaveLength(3);
  expect(places[2]).toBe(places[0]);
  expect(stdout).toMatch(/^PSW +D0H = /m);
  expect(stdout).toContain("code 0000  02 ");
  expect([status, stderr]).toEqual([2, 'error: line 6: unknown command "brake"; did you mean "break"?\n']);
  expect(tv(["debug", "saa5565", "--load", "a b.tvsnap"], "frame").stdout).toContain(places[0]);
});

test("print passes over a format that it does not know", () => {
  expect(tv(["debug", "saa5565"], "p/t 5\np/constructor 5\n")).toMatchObject({
    status: 0,
    stdout: "5 = 0b101\n5 = 5\n",
  });
});

test("--inject reaches the EEPROM and the trace, and tv eeprom diff shows it", () => {
  writeFileSync(path("idle.bin"), Uint8Array.of(0x80, 0xfe));
  writeFileSync(path("blank.bin"), new Uint8Array(2048).fill(0xff));
  const flags = ["--seconds", "0.1", "--inject", "0.05s A2 10 7F", "--i2c-trace", "-", "--eeprom", "after.bin"];
  expect(tv(["run", "saa5565", "--firmware", "idle.bin", ...flags]).stdout).toMatch(/^ +0\.0500\d\d {2}A2 <- 10 7F\n$/);
  expect(tv(["eeprom", "diff", "blank.bin", "after.bin"])).toMatchObject({
    status: 1,
    stdout: "0110  FF -> 7F  (bit 7)\n1 of 2048 bytes differs\n",
  });
});

test("a snapshot that is damaged, or for another part or firmware, is refused and left as it was", () => {
  writeFileSync(path("other.bin"), Uint8Array.of(0));
  tv(["run", "saa5565", "--until", "_main", "--save", "good"]);
  writeFileSync(path("cut"), readFileSync(path("good")).subarray(0, -1));
  for (const [file, message, ...flags] of [
    ["cut", "cut: the snapshot is damaged", "saa5565"],
    ["good", "good: the snapshot is for the SAA5565, not the SAA5531", "saa5531"],
    ["good", "another --firmware", "saa5565", "--firmware", "other.bin"],
  ]) {
    const before = readFileSync(path(file));
    const { status, stderr } = tv(["run", ...flags, "--load", file, "--save", file]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(readFileSync(path(file))).toEqual(before);
  }
});

test("a failed assertion makes the status 1, and the labels beside a dump are read and can be saved again", () => {
  writeFileSync(path("dump.bin"), Uint8Array.of(0x04, 0x80, 0xfd));
  writeFileSync(path("dump.labels"), "0000 start\n");
  const script = "label 1 again\nlabel save dump.labels\nuntil again\nassert A == 2\nassert A == 1\n";
  const { status, stdout, stderr } = tv(["debug", "80c52", "--firmware", "dump.bin"], script);
  expect([status, stderr, stdout.match(/^Assertion.*/gm)]).toEqual([
    1,
    "",
    ["Assertion failed: A == 2 (1 == 2), at 0001H in again, 0.000001 s"],
  ]);
  expect(readFileSync(path("dump.labels"), "utf8")).toMatch(/^0000 start\ncode +0001 +again\n$/);
});
