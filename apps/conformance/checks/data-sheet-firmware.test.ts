/** Programs written from the data sheets alone, with their own declarations and in the styles that authors differ in. */
import { cHeader, findBoard, Machine } from "@tv/chassis";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { haveSamples, run, sample, scratch, tv } from "./support/outside.js";

const folder = scratch();

/** A program leaves its results in `result`. */
const RESULTS = 0xc0;
const PRELUDE = `typedef unsigned char u8;
  #define XDATA(address) (*(volatile __xdata u8 *)(address))
  volatile __idata __at(${RESULTS}) u8 result[16];
  void done(void) { for (;;); }`;

const declare = (kind: string, addresses: Record<string, number>) =>
  Object.entries(addresses)
    .map(([name, address]) => `${kind} __at(${address}) ${name};`)
    .join("\n");

const SIO1 = declare("__sfr", { S1CON: 0xd8, S1STA: 0xd9, S1DAT: 0xda });
const SIO1_BITS = declare("__sbit", { AA: 0xda, SI: 0xdb, STO: 0xdc, STA: 0xdd });
const CORE = declare("__sfr", { PCON: 0x87, TMOD: 0x89, TH1: 0x8d, IE: 0xa8 });
const TEXT = declare("__sfr", { TXT2: 0xc2, TXT3: 0xc3, TXT5: 0xc5, TXT9: 0xc9, TXT10: 0xca, TXT11: 0xcb });
const SHOW_TEXT = "XDATA(0x87f1) = 35; XDATA(0x87f2) = 16; XDATA(0x87ff) = 0x20; TXT5 = 0xcc;";

/** Runs a program to its call of `done`. It must raise no finding. */
function finish(part: string, source: string, flags: string[] = []) {
  writeFileSync(folder("main.c"), `${PRELUDE}\n${source}\n`);
  run("sdcc", ["main.c"], { cwd: folder() });
  const bounds = ["--until", "done", "--seconds", "5", "--strict", "--json"];
  const state = JSON.parse(String(tv(["run", part, "--firmware", folder("main.ihx"), ...bounds, ...flags])));
  return {
    ...state,
    results: (count: number) => [...Buffer.from(state.iram, "hex").subarray(RESULTS, RESULTS + count)],
  };
}

describe("an EEPROM is written, polled and read back", () => {
  const STYLES = {
    "STA and STO before SI": { start: "STA = 1; SI = 0;", stop: "STO = 1; SI = 0; while (STO);" },
    "STA and STO after SI": { start: "SI = 0; STA = 1;", stop: "SI = 0; STO = 1; while (STO);" },
    "whole bytes, and no wait for the STOP": { start: "S1CON = 0x60;", stop: "S1CON = 0x50;" },
  };
  const SET_UP = { SAA5565: "", P83C770: "P1SEL = 0x10;" };
  const cases = Object.entries(SET_UP).flatMap(([part, setUp]) =>
    Object.entries(STYLES).map(([style, steps]) => ({ part, setUp, style, ...steps })),
  );

  test.each(cases)("on the $part, with $style", ({ part, setUp, start, stop }) => {
    const { results } = finish(
      part,
      `${SIO1} ${SIO1_BITS} ${declare("__sfr", { P1SEL: 0xf4 })}
      u8 start(void) { ${start} while (!SI); STA = 0; return S1STA; }
      void stop(void) { ${stop} }
      u8 put(u8 byte) { S1DAT = byte; SI = 0; while (!SI); return S1STA; }
      u8 get(u8 more) { AA = more; SI = 0; while (!SI); return S1DAT; }
      void main(void) {
        ${setUp} S1CON = 0x40;
        start(); put(0xa0); put(0x10); put(0x5a); put(0x5b); stop();
        while (start(), put(0xa0) != 0x18) { result[0] = S1STA; stop(); }
        put(0x10); result[1] = start(); put(0xa1);
        result[2] = get(1); result[3] = get(1); result[4] = get(0); stop();
        done();
      }`,
    );
    expect(results(5)).toEqual([0x20, 0x10, 0x5a, 0x5b, 0xff]);
  });
});

test("an interrupt routine that echoes each byte at once loses none", () => {
  const text = "Bytes come no faster than they can be sent back, however long the line is.";
  writeFileSync(folder("in.txt"), text);
  const { serial } = finish(
    "80C52",
    `${CORE} ${declare("__sfr", { SCON: 0x98, SBUF: 0x99 })} ${declare("__sbit", { TR1: 0x8e, RI: 0x98, TI: 0x99 })}
    volatile u8 sent;
    void echo(void) __interrupt(4) { if (RI) { RI = 0; SBUF = SBUF; } if (TI) { TI = 0; sent++; } }
    void main(void) { SCON = 0x50; TMOD = 0x20; TH1 = 0xfd; TR1 = 1; IE = 0x90; while (sent < ${text.length}); done(); }`,
    ["--serial-in", folder("in.txt"), "--crystal", "11059200"],
  );
  expect(serial).toBe(text);
});

test("with the generated header, SDCC's start-up code initialises more than a page of auxiliary RAM", () => {
  const { results } = finish(
    "SAA5565",
    `${cHeader(new Machine(findBoard(BOARDS, "SAA5565")))}
    __xdata u8 table[300] = { 0x11, [299] = 0x22 };
    void main(void) { result[0] = table[0]; result[1] = table[299]; done(); }`,
  );
  expect(results(2)).toEqual([0x11, 0x22]);
});

test("a remote control key ends power-down, which keeps internal RAM and loses display RAM", () => {
  const { results, cycles } = finish(
    "SAA5565",
    `${CORE}
    void wake(void) __interrupt(2) { IE = 0; }
    void main(void) { result[0] = XDATA(0x2020) = 'A'; IE = 0x84; PCON |= 2; result[1] = XDATA(0x2020); done(); }`,
    ["--keys", "standby"],
  );
  const [internal, display] = results(2);
  expect(cycles).toBeGreaterThan(500_000);
  expect(internal).toBe(0x41);
  expect(display).not.toBe(0x41);
});

test("text that is written straight after reset, before the display is set up, is shown", () => {
  const { screen } = finish(
    "SAA5530",
    `${TEXT}
    void main(void) { TXT9 = 2; TXT10 = 0; for (const char *at = "HELLO"; *at; ) TXT11 = *at++; ${SHOW_TEXT} done(); }`,
  );
  expect(screen[2].trim()).toBe("HELLO");
});

describe.runIf(haveSamples)("on real signals", () => {
  test.each(["SAA5530", "TDA9563"])("the %s clears PBLF and fills row 25 when the page comes", (part) => {
    const { results, screen } = finish(
      part,
      `${TEXT}
      void main(void) {
        ${SHOW_TEXT} TXT2 = 0; TXT3 = 0x19; TXT3 = 0x10; TXT3 = 0x11;
        while (XDATA(0x2329) & 0x20);
        TXT9 = 25; TXT10 = 0; result[0] = TXT11; result[1] = TXT11; result[2] = XDATA(0x2328) & 7;
        done();
      }`,
      ["--input", sample("t42/BBC1-19940218-sq.t42")],
    );
    expect(results(3)).toEqual([1, 0, 1]);
    expect(screen[0]).toContain("CEEFAX 101");
  });

  test("the P8xCx70's CC interrupt ends idle with each pair of caption bytes", () => {
    const { results } = finish(
      "P83C770",
      `${CORE} ${declare("__sfr", { IRQ1: 0x98, IEN1: 0xe8, BWC: 0xeb, CCData1: 0xd7, CCData2: 0xe7 })}
      volatile u8 count;
      void slice(void) __interrupt(13) {
        IRQ1 = 0;
        if (CCData1 & 0x7f) { result[count++] = CCData1; result[count++] = CCData2; }
      }
      void main(void) { BWC = 0; IEN1 = 0x40; IE = 0x80; while (count < 6) PCON |= 1; done(); }`,
      ["--input", sample("scc/pycaption-example.scc")],
    );
    const [, words] = /\t(\w{4} \w{4} \w{4})/.exec(readFileSync(sample("scc/pycaption-example.scc"), "utf8")) ?? [];
    expect(Buffer.from(results(6)).toString("hex")).toBe(words.replaceAll(" ", ""));
  });
});
