import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { BIN, inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();

/** MOV 30H,#2AH; SJMP $ */
const HEX = ":0500000075302A80FEAE\n:00000001FF\n";
const PAGE = "PN,10100\r\nPS,8000\r\nOL,1,Hello from a file\r\n";
writeFileSync(path("a.hex"), HEX);
writeFileSync(path("damaged.hex"), HEX.replace("AE", "AF"));
writeFileSync(path("large.bin"), new Uint8Array(16 * 1024 + 1));
writeFileSync(path("notes.txt"), "This is no signal.\n");

test("--until stops before the instruction, and --json gives the end state", () => {
  const { status, stdout } = tv(["run", "80c51", "--firmware", "a.hex", "--until", "0x3", "--json"]);
  const state = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(state).toMatchObject({ part: "80C51", stop: "until", cycles: 2, pc: 3, serial: "", screen: [], findings: [] });
  expect(state.sfr).toMatchObject({ SP: 7, P1: 255 });
  expect(state.iram.slice(0x60, 0x62)).toBe("2a");
});

test("an address that is not reached in time is a failed check", () => {
  const { status, stdout } = tv(
    ["run", "80c51", "--firmware", "-", "--until", "0x9", "--cycles", "100", "--json"],
    HEX,
  );
  expect([status, JSON.parse(stdout).stop, JSON.parse(stdout).cycles]).toEqual([1, "time", 100]);
});

test("a finding fails the run only under --strict", () => {
  writeFileSync(path("unmapped.bin"), Uint8Array.of(0x75, 0x84, 0x00, 0x80, 0xfe));
  const args = ["run", "saa5565", "--firmware", "unmapped.bin", "--cycles", "10"];
  expect(tv(args)).toMatchObject({ status: 0, stderr: expect.stringContaining("[unmapped-sfr]") });
  expect(tv([...args, "--strict"]).status).toBe(1);
});

test("the UART reads --serial-in and writes to standard output", () => {
  // Mode 2 with REN; then wait for RI, and send back the byte plus one.
  const echo = [0x75, 0x98, 0x90, 0x30, 0x98, 0xfd, 0xc2, 0x98, 0xe5, 0x99, 0x04, 0xf5, 0x99];
  const waitForTi = [0x30, 0x99, 0xfd, 0xc2, 0x99, 0x80, 0xef];
  writeFileSync(path("echo.bin"), Uint8Array.of(...echo, ...waitForTi));
  expect(tv(["run", "80c52", "--firmware", "echo.bin", "--serial-in", "-", "--seconds", "0.01"], "HAL").stdout).toBe(
    "IBM",
  );
});

test.each([
  ["a file with the wrong extension", "page.t42", () => writeFileSync(path("page.t42"), PAGE)],
  ["a folder", "pages", () => (mkdirSync(path("pages")), writeFileSync(path("pages/P101.TTI"), PAGE))],
])("the demo firmware shows a page from %s", (_, name, write) => {
  write();
  const { stdout } = tv(["run", "saa5565", "--input", name, "--keys", "text 1 0 1", "--seconds", "2", "--json"]);
  expect(JSON.parse(stdout).screen[1]).toBe("Hello from a file".padEnd(40));
});

test("--record writes a frame for each 40 ms", () => {
  const { bytes } = tv(["run", "saa5565", "--seconds", "0.2", "--record", "-"]);
  expect(bytes.toString("latin1", 0, 26)).toBe("YUV4MPEG2 W768 H576 F25:1 ");
  expect(bytes.toString("latin1").split("FRAME\n")).toHaveLength(1 + 5);
});

test.each([
  [["saa5566"], /unknown part "saa5566"; did you mean "SAA556\d"\?/],
  [["saa5565", "--keys", "text mux"], /--keys: unknown key "mux"; did you mean "mix"\?/],
  [["saa5565", "--firmware", "missing.hex"], /missing.hex: no such file/],
  [["saa5565", "--firmware", "damaged.hex"], /damaged.hex: line 1: .*checksum/],
  [["saa5530", "--firmware", "large.bin"], /large.bin: the image is too big.*16 KB/],
  [["saa5565", "--char-rom", "notes.txt"], /notes.txt: /],
  [["saa5565", "--input", "notes.txt"], /notes.txt: .*T42, TTI/],
  [["saa5565", "--eeprom", "large.bin"], /large.bin: .*2048/],
  [["saa5565", "--seconds", "soon"], /--seconds.*soon/],
  [["saa5565", "--screenshot", "nowhere/a.png"], /nowhere\/a.png: no such file/],
  [["80c52"], /no demo firmware/],
])("tv run %j gives one message and status 2", (args, message) => {
  const { status, stdout, stderr } = tv(["run", ...args]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split("\n")).toHaveLength(1);
});

test.runIf(process.platform !== "win32")("an output never replaces an input, even through a link", () => {
  symlinkSync(path("a.hex"), path("link.png"));
  const { status, stderr } = tv(["run", "saa5565", "--firmware", "a.hex", "--screenshot", "link.png"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("link.png: this is an input")]);
  expect(readFileSync(path("a.hex"), "utf8")).toBe(HEX);
});

test.runIf(existsSync("/dev/full"))("a full disk gives a message, and leaves no half-written file", () => {
  const { status, stderr } = tv(["run", "saa5565", "--seconds", "1", "--vcd", "pins.vcd", "--record", "/dev/full"]);
  expect([status, stderr]).toEqual([2, "error: /dev/full: the disk is full\n"]);
  expect(readdirSync(path()).filter((name) => name.startsWith("pins"))).toEqual([]);
});

test.runIf(process.platform !== "win32")("Ctrl-C leaves the earlier file whole", async () => {
  writeFileSync(path("earlier.png"), "earlier");
  const files = () => readdirSync(path()).filter((name) => name.startsWith("earlier"));
  const child = spawn(process.execPath, [
    BIN,
    "run",
    "saa5565",
    "--seconds",
    "1e6",
    "--screenshot",
    path("earlier.png"),
  ]);
  while (files().length === 1) await setTimeout(20);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([files(), readFileSync(path("earlier.png"), "utf8")]).toEqual([["earlier.png"], "earlier"]);
});

test("a closed pipe ends the command quietly", async () => {
  const child = spawn(process.execPath, [BIN, "run", "saa5565", "--seconds", "1000", "--record", "-"]);
  const messages = child.stderr.toArray();
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await once(child, "exit"), await messages]).toEqual([[0, null], []]);
});
