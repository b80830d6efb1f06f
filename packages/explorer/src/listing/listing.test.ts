import { create80c52 } from "@tv/mcs51-core";
import { Circuit } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CodeDataLog, linearListing, Listing } from "./index.js";

/** An image from hex bytes by offset, in which a word in quotes is text. */
function image(pieces: Record<number, string>) {
  const bytes: number[] = [];
  for (const [start, text] of Object.entries(pieces)) {
    const piece = text
      .split(/\s+/)
      .flatMap((it) => (it[0] === "'" ? [...Buffer.from(it.slice(1, -1))] : [...Buffer.from(it, "hex")]));
    piece.forEach((byte, at) => (bytes[Number(start) + at] = byte));
  }
  return Uint8Array.from(bytes, (byte) => byte ?? 0xff);
}

const listed = (pieces, options = {}) => new Listing(image(pieces), { guess: false, ...options }).lines().join("\n");
const CASES = { 0x200: "22", 0x210: "22", 0x220: "22" };
const THREE = "; to loc_0200 loc_0210 loc_0220\n";

describe("computed jumps", () => {
  test.each([
    // CJNE A,#3,$+3; JNC away; MOV DPTR,#table; MOV R0,A; ADD A,R0; ADD A,R0; JMP @A+DPTR. A fourth LJMP is out of range.
    [
      "LJMPs with a range check",
      "B40300 5013 90000C F8 28 28 73 020200 020210 020220 020230 22",
      "; to loc_000C loc_000F loc_0012\n",
    ],
    // MOV DPTR,#table; RL A; JMP @A+DPTR
    ["AJMPs with none", "900005 23 73 4100 4110 4120 'Hello'", "; to loc_0005 loc_0007 loc_0009\n"],
    // ANL A,#1; ADD A,ACC; MOV DPTR,#table; JMP @A+DPTR
    ["SJMPs after a mask", "5401 25E0 900008 73 80FE 80FE 80FE", "; to loc_0008 loc_000A\n"],
    // MOV DPTR,#table; RL A; MOV R0,A; INC A; MOVC; PUSH ACC; MOV A,R0; MOVC; PUSH ACC; RET
    ["addresses, by push and RET", "90000E 23 F8 04 93 C0E0 E8 93 C0E0 22 0200 0210 0220 0000", THREE],
  ])("follows a table of %s", (_, code, note) => {
    expect(listed({ 0: code, ...CASES, 0x230: "22" })).toContain(note);
  });

  test("follows each table that is handed to a shared dispatcher", () => {
    // RL A; MOV R0,A; MOVC; XCH A,R0; INC A; MOVC; MOV DPL,A; MOV DPH,R0; CLR A; JMP @A+DPTR
    const dispatcher = "23 F8 93 C8 04 93 F582 8883 E4 73";
    const text = listed({
      0: "900180 120100 900190 120100 80FE",
      0x100: dispatcher,
      0x180: "0200 0210",
      0x190: "0220",
      ...CASES,
    });
    expect(text).toMatch(/^0003 .*; to sub_0200 sub_0210\n.*\n0009 .*; to sub_0220\n/m);
    expect(text).toMatch(/table_0180:.*\n0180 {2}02 00 +DW sub_0200\n/);
  });

  test("says so when a pointer comes from RAM", () => {
    expect(new Listing(image({ 0: "853082 853183 E4 73" })).summary.unresolved).toEqual([7]);
  });

  test("finds a table of routines that nothing is known to use", () => {
    const routines = { 0x200: "22 E422 E422 E422 E422 E422 E422" };
    expect(listed({ 0: "80FE", 0x100: "0201 0203 0205 0207 0209 020B", ...routines }, { guess: true })).toContain(
      "DW sub_020B",
    );
  });
});

describe("data after a call", () => {
  test("a string", () => {
    // POP DPH; POP DPL; next: CLR A; MOVC; INC DPTR; JZ end; ACALL send; SJMP next; end: JMP @A+DPTR; send: JNB TI,$; RET
    const text = listed({ 0: "120100 'Ready' 00 80FE", 0x100: "D083 D082 E4 93 A3 6004 310E 80F7 73 3099FD 22" });
    expect(text).toMatch(/DB "Ready"\n0008 +DB 00H\nloc_0009:.*\n0009 .*SJMP/);
    expect(text).not.toContain("not known");
  });

  test("a table of cases, each a value and an address, that ends in 0 and the default", () => {
    // POP DPH; POP DPL; next: CLR A; MOVC; INC DPTR; JZ go; XRL A,R7; JZ go; INC DPTR; INC DPTR; SJMP next
    // go: MOVC; MOV R0,A; MOV A,#1; MOVC; MOV DPL,A; MOV DPH,R0; CLR A; JMP @A+DPTR
    const helper = "D083 D082 E4 93 A3 6007 6F 6004 A3 A3 80F4 93 F8 7401 93 F582 8883 E4 73";
    const text = listed({ 0: "120100 41 0200 42 0210 00 0220", 0x100: helper, ...CASES });
    expect(text).toContain(THREE);
    expect(text).toMatch(/0003 +DB 41H\n0004 .*DW loc_0200\n/);
  });
});

describe("banks", () => {
  const ROUTINE = "E4 F530 22";

  test("ROMBK says which one a call is to", () => {
    const text = listed({ 0: "75FB01 128000 80FE", 0x8000: ROUTINE, 0x10000: ROUTINE });
    expect(text).toMatch(/LCALL sub_18000[^]*; bank 0\n8000 +DB[^]*; bank 1\nsub_18000: +; called from 0003\n/);
  });

  test("where a port selects it, a stub leads to the bank in which a routine starts there", () => {
    // MOV DPTR,#8004H; LJMP switch; switch: PUSH DPL; PUSH DPH; SETB P1.4; RET
    const common = { 0: "120100 80FE", 0x100: "908004 020110", 0x110: "C082 C083 D294 22" };
    expect(listed({ ...common, 0x8000: "E4 E4 E4 753001 22", 0x10000: `${ROUTINE} ${ROUTINE}` })).toContain(
      "; to sub_18004\n",
    );
  });
});

test("a vector is followed if it holds a handler, and named for its interrupt", () => {
  const text = listed(
    { 0: "4100 00 'Copyrigh' 020210", 0x200: "80FE", 0x210: "32" },
    { interrupts: [{ name: "T0", vector: 0x0b }] },
  );
  expect(text).toMatch(/DB "Copyrigh"\n\nvector_T0:\n000B .*LJMP loc_0210/);
});

test("a user's names, comments and tables are used", () => {
  const labels = [
    { space: "code", address: 6, name: "levels", size: 2, comment: "by volume" },
    { space: "xdata", address: 0x100, name: "buffer", size: 4 },
  ];
  const symbols = { labels, names: () => ({ code: new Map([[6, "levels"]]), data: new Map([[0x30, "volume"]]) }) };
  const listing = new Listing(image({ 0: "E530 900102 F0 0102" }), { symbols });
  expect(listing.lines().join("\n")).toMatch(/MOV A,volume\n.*#buffer\+2\n[^]*levels:\n0006 +DB 01H,02H +; by volume$/);
  expect(listing.crossReference()).toEqual([
    "iram 30 volume",
    "  read     0000",
    "xdata 0102 buffer+2",
    "  written  0005",
  ]);
});

test("a string is quoted where its address is loaded", () => {
  expect(listed({ 0: "7A01 7900 900100 80FE", 0x100: "'Menu' 00" })).toMatch(
    /#00H +; "Menu"\n.*#text_0100 +; "Menu"\n/,
  );
});

describe("the code/data log", () => {
  function logOf(firmware) {
    const circuit = new Circuit();
    const { cpu } = create80c52(circuit, { firmware });
    const log = new CodeDataLog(firmware);
    log.follow(cpu, circuit);
    cpu.run(circuit.clock.ticks(0.001));
    return log;
  }
  // MOV DPTR,#9; MOV A,#1; MOVC; SJMP $; and data.
  const firmware = image({ 0: "900009 7401 93 80FE 00 11 22" });

  test("has what ran and what was read, also after a trip through its file", () => {
    const again = new CodeDataLog(Uint8Array.of(...firmware, 0xff));
    again.add(logOf(firmware).bytes);
    expect([again.executed, again.read]).toEqual([[0, 3, 5, 6], [10]]);
  });

  test("leaves out the reads of a checksum", () => {
    // 20 NOPs; next: CLR A; MOVC; INC DPTR; SJMP next
    expect(logOf(image({ 0: `${"00".repeat(20)} E4 93 A3 80FB 'data'` })).read).toEqual([]);
  });

  test("refuses another file, and one that is cut short", () => {
    const log = logOf(firmware);
    expect(() => log.add(firmware)).toThrow("no code/data log");
    expect(() => log.add(log.bytes.subarray(0, -1))).toThrow("damaged");
  });
});

test("any bytes are listed, each once and in order", () => {
  const addresses = (lines) =>
    lines.flatMap((line) => /^(?:; )?([\dA-F]{4}) /.exec(line)?.[1] ?? []).map((it) => parseInt(it, 16));
  const holds = (bytes) => {
    for (const lines of [new Listing(bytes).lines(), linearListing(bytes)]) {
      const starts = addresses(lines);
      expect(starts[0]).toBe(0);
      expect(starts.every((start, index) => start < (starts[index + 1] ?? bytes.length))).toBe(true);
    }
  };
  fc.assert(fc.property(fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }), holds), { seed: 1, numRuns: 50 });
});
