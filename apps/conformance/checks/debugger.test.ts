/** `tv debug` and `--until` on a banked program, with the files that SDCC makes for it. Values follow from its C. */
import { Symbols } from "@tv/debugger";
import { readFirmware } from "@tv/mcs51-core";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { program, run, scratch, tv } from "./support/outside.js";

const folder = scratch();
const FIRMWARE = ["saa5565", "--firmware", "main.ihx"];
const inFolder = (args: string[], input?: string) => tv(args, { cwd: folder(), input }).toString();
const debug = (...commands: string[]) => inFolder(["debug", ...FIRMWARE], commands.join("\n"));
const places = (output: string) => [...output.matchAll(/^[\dA-F]{4}H .*at (\S+) {2}\[/gm)].map(([, line]) => line);

beforeAll(() => {
  const sdcc = (...args: string[]) => run("sdcc", ["--debug", ...args], { cwd: folder() });
  for (const name of ["main", "bank1", "bank2"]) {
    copyFileSync(program(`debugger/${name}.c`), folder(`${name}.c`));
    sdcc("-c", `${name}.c`, ...(name === "main" ? [] : ["--codeseg", name.toUpperCase()]));
  }
  sdcc("-Wl-r", "-Wl-j", "-Wl-bBANK1=0x18000", "-Wl-bBANK2=0x28000", "main.rel", "bank1.rel", "bank2.rel");
});

test("variables are shown by their C types", () => {
  const values = {
    total: "53 (0x35)",
    ratio: "1.5",
    "shape.low": "5",
    "shape.high": "2",
    "shape.next->next->x": "-300",
    "shape.name[1] == 'e'": "1",
    "shape.grid": "{{0, 0}, {-70000, 0}}",
  };
  const output = debug("until finished", ...Object.keys(values).map((name) => `print ${name}`));
  for (const [name, value] of Object.entries(values)) expect(output).toContain(`${name} = ${value}\n`);
});

test("a breakpoint in one bank does not stop at the same address of another", () => {
  expect(debug("break tripled", "continue")).toMatch(/^8000H of bank 2 in tripled at bank2.c:1 .*\n1 +int tripled/m);
});

test("next passes over banked and recursive calls, in both directions", () => {
  const output = debug("until main.c:28", "next", "next", "next", "reverse-next", "reverse-next", "reverse-next");
  expect(places(output)).toEqual([28, 29, 30, 31, 30, 29, 28].map((line) => `main.c:${line}`));
});

test("step enters a banked function, and finish leaves it", () => {
  const output = debug("until main.c:28", "step", "finish", "next");
  expect(places(output)).toEqual(["main.c:28", "bank1.c:1", "main.c:28", "main.c:29"]);
});

test("a condition reads a local on the stack, and the backtrace has each call", () => {
  const output = debug("break main.c:15 if own == 10", "continue", "backtrace");
  expect(output.match(/^#\d .*/gm)?.map((frame) => frame.split(" ").at(-1))).toEqual([
    "main.c:15",
    "main.c:14",
    "main.c:30",
  ]);
});

test("running backwards finds who last changed a variable", () => {
  const output = debug("until finished", "watch total", "reverse-continue");
  expect(output).toMatch(/Watchpoint 2: total 23 -> 53, by \w+ in main at main.c:30/);
});

test.each([
  ["main.cdb", "tripled"],
  ["main.map", "_tripled"],
  ["main.noi", "tripled"],
])("--until finds a banked function in %s as %s", (file, name) => {
  const state: unknown = JSON.parse(inFolder(["run", ...FIRMWARE, "--symbols", file, "--until", name, "--json"]));
  expect(state).toMatchObject({ stop: "until", pc: 0x8000, sfr: { ROMBK: 2 } });
});

test("SDCC's own OMF-51 file has the code of its HEX file, and its functions and lines", () => {
  writeFileSync(folder("tick.c"), "volatile char count;\nvoid main(void) {\n  for (;;)\n    count++;\n}\n");
  run("sdcc", ["--debug", "tick.c"], { cwd: folder() });
  const [omf, hex, cdb] = ["omf", "ihx", "cdb"].map((extension) => readFileSync(folder(`tick.${extension}`)));
  expect(Buffer.from(readFirmware(omf))).toEqual(Buffer.from(readFirmware(hex)));
  const [ours, theirs] = [omf, cdb].map((file) => new Symbols(file));
  expect(ours.locate(ours.find("tick.c:4"))).toEqual(theirs.locate(theirs.find("tick.c:4")));
});

test("tv disasm names functions and variables", () => {
  const listing = inFolder(["disasm", "main.ihx"]);
  expect(listing).toMatch(/LCALL summed\n/);
  expect(listing).toMatch(/MOV total,/);
  expect(listing).toMatch(/; bank 1\ndoubled:.*\n8000 [^]*; bank 2\ntripled:.*\n8000 /);
});

test.each(["--nooverlay", "--model-large", "--stack-auto"])(
  "parameters are right as a function starts, with %s",
  (flag) => {
    writeFileSync(
      folder("calls.c"),
      `volatile long sink;
    void mix(long first, char second, int third) {
      sink = 1;
      sink = first + second + third;
    }
    char count(char n) __reentrant { return n ? n * count(n - 1) : 1; }
    void main(void) {
      mix(-70000, 2, 300);
      sink = count(4);
      for (;;);
    }`,
    );
    run("sdcc", ["--debug", flag, "calls.c"], { cwd: folder() });
    const script = "until mix\nprint first\nprint second\nprint third\nbreak 6 if n == 2\ncontinue\nbacktrace";
    const output = inFolder(["debug", "80c52", "--firmware", "calls.ihx"], script);
    expect(output).toContain("first = -70000\nsecond = 2\nthird = 300 (0x12C)\n");
    expect(output.match(/(?<=^#\d .* at calls.c:)\d+/gm)).toEqual(["6", "6", "6", "9"]);
  },
);
