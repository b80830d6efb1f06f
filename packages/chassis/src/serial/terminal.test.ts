import fc from "fast-check";
import { expect, test } from "vitest";
import { explainWaits } from "../waits.js";
import { plainSet, stretchesOf } from "../testing/plain-set.js";

/** Timer 1 for 9600 baud, and R0 at 40H; then SCON. */
const start = (scon = "50") => `758920 758dfd 758bfd d28e 7840 7598${scon}`;
/** JNB RI,$; MOV A,SBUF; CLR RI; MOV @R0,A; INC R0 */
const GET = "3098fd e599 c298 f6 08";
/** MOV SBUF,A; JNB TI,$; CLR TI */
const PUT = "f599 3099fd c299";
const back = (...parts: string[]) => {
  const code = parts.join("").replace(/\s/g, "");
  return `${code}80${(256 - code.length / 2 - 2).toString(16)}`;
};

function play(code: string, input: string, seconds: number, set = {}) {
  const tv = plainSet(code, set);
  let output = "";
  tv.terminal.onReceive((byte) => (output += String.fromCharCode(byte)));
  tv.terminal.send(Buffer.from(input));
  tv.run({ seconds });
  return { tv, output, stored: Buffer.from(tv.chip.cpu.iram.subarray(0x40, tv.chip.cpu.iram[0])).toString() };
}

test("a byte is a frame on RXD, at the UART's rate", () => {
  const tv = plainSet(start() + back(GET));
  const stretches = stretchesOf(tv, "P3.0");
  tv.terminal.send([0b0011_0001]);
  tv.run({ seconds: 0.01 });
  expect(stretches().map((length) => Math.round(length / 104.17))).toEqual([1, 1, 3, 2, 2]);
  expect(tv.chip.cpu.iram[0x40]).toBe(0x31);
});

test.each([
  ["timer 1", "758920 758dfd 759850 d28e"],
  ["timer 2", "75cbff 75cad9 759850 75c834"],
])("nothing is sent while %s is in a first period that is longer than the rest", (_, setup) => {
  expect(play(setup + back("3098fd c298 e599 04", PUT), "HAL", 0.05).output).toBe("IBM");
});

test.each([
  ["polls in mode 1", start() + back(GET)],
  ["polls in mode 2", start("90") + back(GET)],
  ["polls in mode 3", start("d0") + back(GET)],
  ["shifts in mode 0", start("10") + "7a14 3098fd a699 08 c298 daf6 80fe"],
  ["echoes", start() + back(GET, PUT)],
  ["counts as it waits", start() + back("0f 3098fc e599 c298 f6 08")],
  ["takes an interrupt", `020030${"00".repeat(0x20)} a699 c298 08 32 ${"00".repeat(7)}${start()} 75a890 80fe`],
])("firmware that %s gets 20 bytes in little more than 20 frames", (_, code) => {
  expect(play(code, "a line\rand some more", 0.036).stored).toBe("a line\rand some more");
});

test("firmware that never looks at RI still gets a byte", () => {
  const { sfr } = play(`${start()} 80fe`, "Q", 0.02).tv.circuit;
  expect([sfr.peek(0x99), sfr.peek(0x98) & 1]).toEqual([0x51, 1]);
});

test("firmware that throws input away as it carries out a line loses none", () => {
  // After a CR it counts for 2 s, and clears RI whenever it finds it set.
  const work = "b40d0d 7d08 109800 dffb def9 ddf7 0000";
  expect(play(start() + back(GET, PUT, work), "one\rtwo\rend", 6).stored).toBe("one\rtwo\rend");
});

test("Ctrl-C reaches firmware that is busy with a line", () => {
  const untilBreak = "b40d04 0f 3098fc";
  expect(play(start() + back(GET, PUT, untilBreak), "go\r\x03", 0.5).stored).toBe("go\r\x03");
});

test.each([
  [undefined, 96],
  [2400, 384],
])("firmware that measures a start bit at %s baud finds %i cycles", (baud, cycles) => {
  // JB RXD,$; SETB TR0; JNB RXD,$; CLR TR0
  const { sfr } = play("758901 20b0fd d28c 30b0fd c28c 80fe", "\r", 0.02, { serial: { baud } }).tv.circuit;
  expect(Math.abs(sfr.peek(0x8c) * 256 + sfr.peek(0x8a) - cycles)).toBeLessThan(4);
});

test("with a rate of its own the terminal reads TXD, and a wrong rate is told", () => {
  const echo = start() + back(GET, PUT);
  const [right, wrong] = [9600, 19200].map((baud) => play(echo, "hello", 0.05, { serial: { baud } }));
  expect(right.output).toBe("hello");
  expect(wrong.output).not.toContain("hello");
  expect(explainWaits(wrong.tv).at(-1).message).toContain("at 19200 baud, but the UART is at 9600");
});

test("a terminal on other pins talks to firmware that has no UART there", () => {
  // MOV C,P1.0; MOV P1.1,C
  expect(play(back("a290 9291"), "wire", 0.05, { serial: { rxd: "P1.0", txd: "P1.1", baud: 4800 } }).output).toBe(
    "wire",
  );
});

test("a run that is divided, and goes on from a snapshot, ends in the same state", () => {
  const code = start() + back(GET, PUT);
  fc.assert(
    fc.property(fc.string({ minLength: 1, maxLength: 12 }), fc.nat(20_000), (input, cycles) => {
      const [whole, first, second] = [0, 1, 2].map(() => plainSet(code));
      for (const tv of [whole, first]) tv.terminal.send(Buffer.from(`${input}\rx`));
      first.run({ cycles });
      second.restore(first.save());
      for (const tv of [whole, second]) tv.runTo(400_000);
      expect(second.save()).toEqual(whole.save());
    }),
    { numRuns: 15 },
  );
});
