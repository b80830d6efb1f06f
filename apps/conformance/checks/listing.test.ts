/** The listing against SDCC: its assembler must give the image back, and its own listings say what is code. */
import { Symbols } from "@tv/debugger";
import { Listing } from "@tv/explorer/listing";
import { create80c52, readFirmware, readImage, writeHex } from "@tv/mcs51-core";
import { Circuit } from "@tv/sim";
import fc from "fast-check";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { demoBuild } from "./support/demo-build.js";
import { root, run, scratch } from "./support/outside.js";

const folder = scratch();
const circuit = new Circuit();
create80c52(circuit, { firmware: new Uint8Array() });
const { registers } = circuit.sfr;

/** Each address that a file has, with its byte. */
const contentsOf = (file) =>
  readImage(file)
    .flatMap(({ address, bytes }) => Array.from(bytes, (byte, at) => (address + at) * 256 + byte))
    .sort((a, b) => a - b)
    .join();

function expectSameBytes(file, options = {}) {
  const listing = new Listing(readFirmware(file), { registers, segments: readImage(file), ...options });
  writeFileSync(folder("again.asm"), `${listing.source().join("\n")}\n`);
  const said = run("sh", ["-ec", "exec 2>&1; sdas8051 -o again.asm; sdld -n -i again.ihx again.rel"], {
    cwd: folder(),
  });
  expect(String(said).trim()).toBe("");
  expect(contentsOf(readFileSync(folder("again.ihx"))) === contentsOf(file)).toBe(true);
}

/** The addresses of code and of data in a build. Libraries have no listing, so there the map's areas decide. */
function truthOf(build) {
  const read = (name) => readFileSync(join(build, name), "utf8");
  const data = new Set<number>();
  const mark = (start, length) => Array.from({ length }, (_, at) => data.add(parseInt(start, 16) + at));
  for (const [, start, size] of read("image.map").matchAll(/^(?:CONST|XINIT) +(\w{8}) +(\w{8}) =/gm))
    mark(start, parseInt(size, 16));
  for (const name of readdirSync(build).filter((it) => it.endsWith(".rst"))) {
    const directives = read(name).matchAll(/^ +([\dA-F]{6})((?: [\dA-F]{2})+) +\d+\s+\.(?:db|dw|byte|ascii)/gm);
    for (const [, start, bytes] of directives) mark(start, bytes.length / 3);
  }
  const all = readImage(read("image.ihx")).flatMap(({ address, bytes }) => Array.from(bytes, (_, at) => address + at));
  return { code: all.filter((address) => !data.has(address)), data: all.filter((address) => data.has(address)) };
}

/** From the bare image: no symbols, and no run. */
function expectCodeFound(build, leastShare, options = {}) {
  const listing = new Listing(readFirmware(readFileSync(join(build, "image.ihx"))), options);
  const { code, data } = truthOf(build);
  expect(data.length).toBeGreaterThan(0);
  expect(data.filter((address) => listing.isCode(address))).toEqual([]);
  expect(code.filter((address) => listing.isCode(address)).length / code.length).toBeGreaterThanOrEqual(leastShare);
}

describe.each(readdirSync(join(root, "packages/firmware/images")).filter((it) => it.endsWith(".hex")))(
  "the demo %s",
  (name) => {
    const image = join(root, "packages/firmware/images", name);

    test("assembles back, with its symbols", () => {
      expectSameBytes(readFileSync(image), { symbols: new Symbols(readFileSync(image.replace(/hex$/, "cdb"))) });
    });

    test("has 99% of its code found, and no data taken for code", () => {
      expectCodeFound(join(demoBuild().folder, name.replace(".hex", "")), 0.99);
    });
  },
);

const SWITCHES = `
  volatile unsigned char in, out; volatile int wide;
  void one(void) { out = 1; } void two(void) { out = 2; } void three(void) { out = 3; }
  void (*const handlers[])(void) = { one, two, three };
  #define CASE(n) case n: out = (n) & 127; break;
  #define FOUR(n) CASE(n) CASE(n + 1) CASE(n + 2) CASE(n + 3)
  void main(void) {
    for (;;) {
      switch (in) { FOUR(0) CASE(4) }
      switch (in) { FOUR(48) FOUR(52) FOUR(56) FOUR(60) FOUR(64) }
      switch (wide) { FOUR(-2) FOUR(2) FOUR(6) }
      handlers[in]();
    }
  }`;

test.each(["--model-small", "--model-large", "--opt-code-size"])(
  "SDCC's switches are followed with no guess, with %s",
  (flag) => {
    mkdirSync(folder(flag));
    writeFileSync(folder(`${flag}/image.c`), SWITCHES);
    run("sdcc", [flag, "image.c"], { cwd: folder(flag) });
    expectCodeFound(folder(flag), 1, { guess: false });
  },
);

test("SDCC's banked calls are followed with no guess", () => {
  const sources = {
    "main.c": "__sfr __at(0xfb) PSBANK; void near(void) __banked; void main(void) { near(); for (;;); }",
    "near.c": "#pragma codeseg BANK2\nvoid far(void) __banked; void near(void) __banked { far(); }",
    "far.c": "#pragma codeseg BANK1\n__sfr __at(0x90) P1; void far(void) __banked { P1 = 0; }",
  };
  const inFolder = { cwd: folder() };
  for (const [name, text] of Object.entries(sources)) {
    writeFileSync(folder(name), `${text}\n`);
    run("sdcc", ["-c", name], inFolder);
  }
  run("sdcc", ["-Wl-r", "-Wl-bBANK1=0x18000", "-Wl-bBANK2=0x28000", "main.rel", "near.rel", "far.rel"], inFolder);
  const file = readFileSync(folder("main.ihx"));
  const listing = new Listing(readFirmware(file), { guess: false });
  expect(listing.summary).toMatchObject({ data: 0, unresolved: [] });
  expect(listing.lines().join("\n")).toMatch(/; to sub_28000\n[^]*; to sub_18000\n/);
  expectSameBytes(file);
});

describe("any bytes assemble back", () => {
  const noise = (seed, length) =>
    Uint8Array.from({ length }, () => (seed = (Math.imul(seed, 1103515245) + 12345) | 0) >>> 24);

  test("wherever they lie, when all are taken for code", () => {
    const starts = [0, 0x780, 0x7f80, 0xff00, 0x18000, 0x2ff00];
    const pieces = fc.tuple(fc.subarray(starts, { minLength: 1 }), fc.integer());
    const holds = ([addresses, seed]) => {
      const segments = addresses.map((address) => ({ address, bytes: noise(seed + address, 0x100) }));
      const entries = addresses.flatMap((address) => Array.from({ length: 0x100 }, (_, at) => address + at));
      expectSameBytes(writeHex(segments), { entries });
    };
    fc.assert(fc.property(pieces, holds), { seed: 1, numRuns: 25 });
  });

  test("as a dump with banks and blank stretches", () => {
    const dump = noise(1, 0x18000).fill(0xff, 0x1000, 0x7f00).fill(0xff, 0x8400, 0xff00).fill(0xff, 0x11000);
    expectSameBytes(dump, { entries: Array.from({ length: 500 }, (_, index) => 0x18000 + 8 * index) });
  });

  test("with names that the assembler has, or that two things share", () => {
    const labels = "0 a\n2 P1\n4 loc_0002\n7 dptr\niram 30 a_\niram 31 C\niram 32 SBUF\nbit 1 r0\nxdata 100 buffer[4]";
    const code = [0x05, 0x30, 0x05, 0x31, 0x85, 0x32, 0x99, 0xb2, 0x01, 0x90, 0x01, 0x02, 0xf0, 0x05, 0x90, 0x80, 0xf1];
    expectSameBytes(Uint8Array.from(code), { symbols: new Symbols(labels) });
  });
});
