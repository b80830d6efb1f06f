import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readLirc } from "../set-file.js";
import { HALT, plainSet, stretchesOf } from "../testing/plain-set.js";
import { PROTOCOLS } from "./protocols.js";

function sent(remote, keys: string, seconds = 1) {
  const tv = plainSet(HALT, { remote: { pin: "P3.2", ...remote } });
  const stretches = stretchesOf(tv, "P3.2");
  tv.press(keys);
  tv.run({ seconds });
  return stretches();
}

/** The stretches of each frame, without the silence after it; and the time from each start to the next. */
function framesOf(stretches: number[]) {
  const frames = [[]];
  const periods = [];
  for (const length of stretches) {
    if (length < 9500) frames.at(-1).push(length);
    else {
      periods.push(frames.at(-1).reduce((sum, it) => sum + it, length));
      frames.push([]);
    }
  }
  return { frames, periods };
}

/** A number from bits that come lowest first, each told by one of its two stretches. */
const valueOf = (frame: number[], first: number, count: number, threshold: number) =>
  Array.from({ length: count }, (_, bit) => (frame[first + 2 * bit] > threshold ? 2 ** bit : 0)).reduce(
    (a, b) => a + b,
  );

describe("the protocols", () => {
  test.each([
    ["nec", 0x04, [9000, 4500], 0xf708fb04],
    ["nec-extended", 0x1234, [9000, 4500], 0xf7081234],
    ["samsung", 0x07, [4500, 4500], 0xf7080707],
  ])("%s sends 32 bits in the spaces after its lead", (protocol, address, lead, bits) => {
    const { frames } = framesOf(sent({ protocol, address, keys: { power: 8 } }, "power"));
    expect(frames.map((frame) => [frame.length, frame.slice(0, 2), valueOf(frame, 3, 32, 1000)])).toEqual([
      [67, lead, bits],
    ]);
  });

  test("a held NEC key sends repeat codes every 108 ms, and a Samsung key its frame", () => {
    const nec = framesOf(sent({ protocol: "NEC" }, "0x04:0x08*400ms"));
    expect(nec.frames.slice(1).map((frame) => frame.slice(0, 2))).toEqual(Array(3).fill([9000, 2250]));
    for (const period of nec.periods) expect(period / 1000).toBeCloseTo(108, 1);
    expect(framesOf(sent({ protocol: "samsung" }, "7:2*250ms")).frames.map((it) => it.length)).toEqual([67, 67, 67]);
  });

  test.each([
    ["sirc12", 12, 1],
    ["sirc15", 15, 0x97],
    ["sirc20", 20, 0x1a5a],
  ])("%s sends %i bits in its marks, three times however short the press, 45 ms apart", (protocol, count, address) => {
    const { frames, periods } = framesOf(sent({ protocol }, `${address}:21*1ms`));
    const read = frames.map((frame) => [frame[0], frame.length, valueOf(frame, 2, count, 900)]);
    expect(read).toEqual(Array(3).fill([2400, 2 * count + 1, address * 128 + 21]));
    for (const period of periods) expect(period / 1000).toBeCloseTo(45, 1);
  });

  test("RC-6 has its leader, and a toggle bit of double width that turns with each press", () => {
    const { frames } = framesOf(sent({ protocol: "rc6" }, "0:0 0:0"));
    const units = frames.map((frame) =>
      frame
        .slice(0, 12)
        .map((length) => Math.round(length / 444.4))
        .join(""),
    );
    expect(units).toEqual(["621211113311", "621211111221"]);
  });

  test("a receiver behind an inverter idles low", () => {
    const tv = plainSet(HALT, { remote: { pin: "P3.2", protocol: "nec", inverted: true } });
    const levels = [tv.pins.pin("P3.2").level];
    tv.controls.hold("0:0");
    expect([...levels, tv.pins.pin("P3.2").level]).toEqual([false, true]);
  });

  test("any code goes on identically from a snapshot taken in mid-frame", () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(PROTOCOLS)),
        fc.nat(31),
        fc.nat(127),
        fc.nat(300),
        (protocol, address, command, ms) => {
          const [whole, split] = [0, 1].map(() => plainSet(HALT, { remote: { pin: "P3.2", protocol } }));
          whole.press(`${address}:${command}*150ms 1:1`);
          whole.run({ seconds: 0.5 + ms / 1000 });
          split.restore(whole.save());
          const stretches = [whole, split].map((tv) => stretchesOf(tv, "P3.2"));
          for (const tv of [whole, split]) tv.run({ seconds: 0.6 });
          expect(stretches[1]()).toEqual(stretches[0]());
        },
      ),
      { numRuns: 20 },
    );
  });
});

describe("a LIRC file", () => {
  const conf = (lines: string, codes: string) =>
    `# a comment\r\nbegin remote\r\n name made up\r\n${lines}\r\n${codes}\r\nend remote\r\n`;
  const close = (lengths: number[]) => lengths.map((length) => expect.closeTo(length / 100, 0));
  const hundreds = (lengths: number[]) => lengths.map((length) => length / 100);

  test.each([
    [
      "nec",
      "4:8",
      "flags SPACE_ENC|CONST_LENGTH\nbits 16\nheader 9000 4500\none 563 1687\nzero 563 562\nptrail 563\nrepeat 9000 2250\npre_data_bits 16\npre_data 0x20DF\ngap 108000",
      "0x10EF",
    ],
    [
      "nec",
      "4:8",
      "flags SPACE_ENC | REVERSE | CONST_LENGTH\nbits 32\nheader 9000 4500\none 563 1687\nzero 563 562\nptrail 563\nrepeat 9000 2250\ngap 108000",
      "0xF708FB04",
    ],
    [
      "rc5",
      "0:12",
      "flags RC5|CONST_LENGTH\nbits 13\none 889 889\nzero 889 889\nplead 889\ngap 113778\ntoggle_bit 2",
      "0x180C",
    ],
    [
      "rc6",
      "0:12",
      "flags RC6|CONST_LENGTH\nbits 21\nheader 2667 889\none 444 444\nzero 444 444\ngap 106667\ntoggle_bit_mask 0x10000\nrc6_mask 0x10000",
      "0x0EFFF3",
    ],
    [
      "sirc12",
      "1:21",
      "flags SPACE_ENC|CONST_LENGTH\nbits 12\nheader 2400 600\none 1200 600\nzero 600 600\ngap 45000\nmin_repeat 2",
      "0xA90",
    ],
  ])("sends %s as the table does, held and pressed again", (protocol, code, lines, value) => {
    const keys = readLirc(conf(lines, `begin codes\n KEY_POWER ${value} # Was: on\nend codes`));
    const within = (stretches: number[]) => framesOf(stretches).frames.flat();
    const [ours, theirs] = [
      sent({ protocol }, `${code}*300ms ${code}`, 1.5),
      sent({ keys }, "standby*300ms KEY_POWER", 1.5),
    ];
    expect(hundreds(within(theirs))).toEqual(close(within(ours)));
    expect(framesOf(theirs).periods[0] / 100).toBeCloseTo(framesOf(ours).periods[0] / 100, 0);
  });

  test("gives raw codes over several lines", () => {
    const keys = readLirc(conf("flags RAW_CODES\ngap 20000", "begin raw_codes\nname Up\n500 600\n700\nend raw_codes"));
    expect(keys).toEqual({ up: { frame: [500, 600, 700], period: 21_800, frames: 1 } });
  });

  test.each([
    ["begin remote\nbits many", 'line 2: "many" is no number'],
    ["begin remote\nflags XMP\nend remote", "line 1: the XMP coding is not read"],
    ["begin remote\nbits 16\nbegin codes\nA 1\nend codes", "decodes by itself"],
    ["[lircd]\ndriver = default", 'no "begin remote"'],
  ])("%j is refused", (text, message) => expect(() => readLirc(text)).toThrow(message));
});
