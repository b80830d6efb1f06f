/** A closed pipe, Ctrl-C, a clash of names and a second run lose nothing, and hide no failure. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { BIN, inScratchFolder } from "./testing/tv.js";

const { tv, path } = inScratchFolder();
const start = (words: string) => spawn(process.execPath, [BIN, ...words.split(" ")], { cwd: path() });
const whenOpen = (name: string) =>
  vi.waitFor(() => expect(readdirSync(path()).join()).toMatch(new RegExp(`${name}\\.\\d+\\.part`)), {
    timeout: 60_000,
  });

async function unread(words: string) {
  const child = start(words);
  child.stdout.destroy();
  return (await once(child, "close"))[0];
}

/** SJMP $ */
writeFileSync(path("idle.bin"), Uint8Array.of(0x80, 0xfe));
/** The reserved opcode, which is a finding. */
writeFileSync(path("reserved.bin"), Uint8Array.of(0xa5, 0x80, 0xfe));
const IDLE = "run saa5565 --firmware idle.bin";
/** Writes 5AH to address 10H of the EEPROM. */
const STORE = ["--inject", "1ms A0 10 5A"];

describe.skipIf(process.platform === "win32")("a closed pipe", () => {
  test("leaves no page unwritten", async () => {
    writeFileSync(path("many.tti"), Array.from({ length: 40 }, (_, page) => `PN,${100 + page}00\nOL,1,x\n`).join(""));
    expect(await unread("pages many.tti --json --tti many")).toBe(0);
    expect(readdirSync(path("many"))).toHaveLength(40);
  });

  test("leaves no file of a run unwritten", async () => {
    expect(await unread(`${IDLE} --seconds 0.1 --record - --eeprom piped.bin --save piped.tvsnap`)).toBe(0);
    expect([existsSync(path("piped.bin")), existsSync(path("piped.tvsnap"))]).toEqual([true, true]);
  });

  test.each([
    "run 80c52 --firmware reserved.bin --cycles 9 --strict --json",
    "run 80c52 --firmware idle.bin --cycles 9 --until 0x9 --json",
    "eeprom diff idle.bin reserved.bin",
  ])("does not make tv %s pass", async (words) => {
    expect(await unread(words)).toBe(1);
  });
});

describe.skipIf(process.platform === "win32")("Ctrl-C", () => {
  const running = (more: string) =>
    spawn(process.execPath, [BIN, ...`${IDLE} --seconds 1e6 ${more}`.split(" "), ...STORE], { cwd: path() });

  test("writes the whole EEPROM and no other file, and exits with 130", async () => {
    writeFileSync(path("earlier.tvsnap"), "earlier");
    const child = running("--eeprom stopped.bin --save earlier.tvsnap");
    await whenOpen("stopped.bin");
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([130, null]);
    const image = readFileSync(path("stopped.bin"));
    expect([image.length, image[0x10], readFileSync(path("earlier.tvsnap"), "utf8")]).toEqual([2048, 0x5a, "earlier"]);
    expect(readdirSync(path()).filter((name) => /\.(part|lock)$/.test(name))).toEqual([]);
  });

  test("loses no setting while a pipe could hold the run up", async () => {
    const child = running("--eeprom piping.bin --i2c-trace -");
    while (!existsSync(path("piping.bin"))) await setTimeout(20);
    child.kill("SIGINT");
    await once(child, "close");
    expect(readFileSync(path("piping.bin"))[0x10]).toBe(0x5a);
  });
});

describe("an EEPROM's file", () => {
  test("keeps what another run stored meanwhile", async () => {
    writeFileSync(path("shared.bin"), new Uint8Array(2048));
    const slow = start("debug saa5565 --firmware idle.bin --eeprom shared.bin");
    await whenOpen("shared.bin");
    tv([...`${IDLE} --seconds 0.02 --eeprom shared.bin`.split(" "), ...STORE]);
    slow.stdin.end();
    await once(slow, "close");
    expect(readFileSync(path("shared.bin"))[0x10]).toBe(0x5a);
  });

  test("keeps its size unless the firmware writes past it, which is told", () => {
    writeFileSync(path("short.bin"), new Uint8Array(1024));
    const run = (transfer: string) =>
      tv([...`${IDLE} --seconds 0.02 --eeprom short.bin --inject`.split(" "), transfer]);
    expect(run("1ms A6 FF 01").stderr).not.toContain("grows");
    expect(readFileSync(path("short.bin")).subarray(1022)).toEqual(Buffer.of(0, 1));
    expect(run("1ms A8 00 02").stderr).toContain("short.bin grows from 1024 to 2048 bytes");
    expect(readFileSync(path("short.bin")).subarray(1023, 1026)).toEqual(Buffer.of(1, 2, 0xff));
  });
});

describe("an output", () => {
  test("may replace the loaded snapshot only as --save, and the EEPROM's file only as itself", () => {
    const run = (words: string) => tv(`run saa5565 --seconds 0 ${words}`.split(" "));
    run("--firmware idle.bin --save s --eeprom e");
    const before = [readFileSync(path("s")), readFileSync(path("e"))];
    expect(run("--load s --screenshot s")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: s: this is an input/),
    });
    expect(run("--load s --save e --eeprom e")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: e: this is an input/),
    });
    expect([readFileSync(path("s")), readFileSync(path("e"))]).toEqual(before);
    expect(run("--load s --save s --eeprom e").status).toBe(0);
  });

  test("that is a folder of the input is refused before any file is added", () => {
    mkdirSync(path("tt"));
    writeFileSync(path("tt/front.tti"), "PN,10000\nOL,1,x\n");
    writeFileSync(path("tt/200.tti"), "PN,20000\nOL,1,x\n");
    expect(tv(["pages", "tt", "--tti", "tt"]).status).toBe(2);
    expect(readdirSync(path("tt"))).toEqual(["200.tti", "front.tti"]);
  });
});

test("JSON has no raw C1 control", () => {
  // MOV SCON,#80H; MOV SBUF,#9BH; SJMP $
  writeFileSync(path("csi.bin"), Uint8Array.of(0x75, 0x98, 0x80, 0x75, 0x99, 0x9b, 0x80, 0xfe));
  expect(tv("run 80c52 --firmware csi.bin --cycles 999 --json".split(" ")).stdout).toContain('"serial":"\\u009b"');
});
