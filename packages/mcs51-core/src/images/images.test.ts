import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extractBytes, OtpMemory, readFirmware, readHex, readImage, writeHex } from "../index.js";

const END = ":00000001FF";
const FILE = [":03000000020006F5", ":0200060080FE7A", END];
const CODE = [0x02, 0x00, 0x06, 0xff, 0xff, 0xff, 0x80, 0xfe];
const ascii = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const at = (address: number, ...bytes: number[]) => ({ address, bytes: Uint8Array.from(bytes) });

describe("Intel HEX", () => {
  test.each([
    ["line feeds", FILE.join("\n")],
    ["carriage returns", FILE.join("\r")],
    ["lower case, blank lines and spaces", `\r\n${FILE.join("  \r\n\r\n").toLowerCase()}\r\n\x1a`],
    ["a byte-order mark", `\xef\xbb\xbf${FILE.join("\n")}`],
    ["UTF-16", `\xff\xfe${[...FILE.join("\n")].join("\0")}\0`],
    ["records in any order", FILE.toReversed().join("\n")],
    ["a repeated record", [FILE[0], ...FILE].join("\n")],
    ["start addresses", [":0400000300003800C1", ":04000005000000CD2A", ...FILE].join("\n")],
    ["comments", `; built for a test\n${FILE.join("\n")}\nthe end`],
  ])("is read with %s", (_, text) => {
    expect([...readFirmware(ascii(text))]).toEqual(CODE);
  });

  test("type 02 sets a segment, within which addresses wrap, and type 04 a linear base", () => {
    const text = [":020000021200EA", ":02FFFF00AABB9B", ":020000040003F7", ":01001000CC23", END].join("\n");
    expect(readHex(text)).toEqual([at(0x12000, 0xbb), at(0x21fff, 0xaa), at(0x30010, 0xcc)]);
  });

  test.each([
    [":0200060080FE7B", "line 2: bad checksum: the record has 7BH, but its bytes give 7AH"],
    [":0200060080FE", "line 2: the record has 12 digits, but its count calls for 14"],
    [":0200060080FG7A", "line 2: character 13 of the record is not a hexadecimal digit"],
    ["0200060080FE7A", "line 2: an Intel HEX record must begin with a colon"],
    [":00000006FA", "line 2: record type 06 is not one of 00 to 05"],
    [":0100000400FB", "line 2: a type 04 record takes 2 bytes"],
    [":0100010055A9", "line 2: another record gives address 0001H a different value"],
  ])("%s is refused", (record, message) => {
    expect(() => readFirmware(ascii([FILE[0], record, END].join("\n")))).toThrow(new InputError(message));
  });

  test.each([
    [FILE.slice(0, 2).join("\n"), "line 2: the file ends with no end record"],
    ["", "the file is empty"],
    [END, "holds no data"],
    ["#include <8051.h>\nvoid main(void) {}\n", "line 1: an Intel HEX record must begin"],
    ["DE,A teletext page\r\nPN,10000\r\nOL,1,\x1bA\x81", "line 1: an Intel HEX record must begin"],
    ["\x7fELF\x01\x01", "ELF"],
    ["PK\x03\x04\x14\x00", "a ZIP archive"],
  ])("a file that is no whole image is refused (%#)", (text, message) => {
    expect(() => readFirmware(ascii(text))).toThrow(message);
  });

  test("a file past the limit is refused unread", () => {
    expect(() => readHex(new Uint8Array(5 << 20))).toThrow("at most 4 MB");
  });

  test("what is written is read back", () => {
    const segment = fc.tuple(fc.integer({ min: 1, max: 0xffff }), fc.uint8Array({ minLength: 1, maxLength: 80 }));
    fc.assert(
      fc.property(fc.array(segment), (parts) => {
        let end = 0;
        const segments = parts.map(([gap, bytes]) => ({ address: (end += gap + bytes.length) - bytes.length, bytes }));
        expect(readHex(writeHex(segments))).toEqual(segments);
      }),
    );
  });

  test("any damage gives an image or an InputError", () => {
    const file = ascii(writeHex([at(0, ...CODE), at(0x18000, 1, 2, 3)]));
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255))), fc.nat(file.length), (changes, length) => {
        const damaged = file.slice();
        for (const [offset, byte] of changes) damaged[offset] = byte;
        for (const files of [damaged, damaged.subarray(0, length), [file, damaged]]) {
          try {
            expect(readFirmware(files).length).toBeLessThanOrEqual(0x20000);
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
          }
        }
      }),
      { numRuns: 300 },
    );
  });

  test("a character EPROM can be taken out of it", () => {
    expect([...extractBytes(readImage(writeHex([at(0, 1), at(0xbfff, 2, 3), at(0xc002, 4, 5)])), 0xc000, 3)]).toEqual([
      3, 0xff, 4,
    ]);
  });
});

describe("firmware", () => {
  const banksOf = (image: Uint8Array) => [0, 0x8000, 0x10000, 0x18000].map((address) => image[address]);
  const block = (size: number, ...marks: number[]) =>
    new Uint8Array(size).map((_, address) => marks[address / 0x8000] ?? 0);

  test.each([[[0x3a, 0x80, 0xfe]], [[0x74, 0x41]], [[0x3b, 0x0a, 0x00, 0x80, 0xfe]]])(
    "the binary %j is not taken for text",
    (bytes) => {
      expect([...readFirmware(Uint8Array.from(bytes))]).toEqual(bytes);
    },
  );

  test.each([
    ["a linear binary", block(0x20000, 9, 10, 11, 12)],
    ["linear HEX", writeHex([at(0, 9), at(0x8000, 10), at(0x10000, 11), at(0x18000, 12)])],
    ["SDCC's HEX", writeHex([at(0, 9), at(0x8000, 10), at(0x18000, 11), at(0x28000, 12)])],
    ["a HEX file a bank", [10, 11, 12].map((mark) => writeHex([at(0, 9), at(0x8000, mark)]))],
    ["a 64 KB binary a bank", [10, 11, 12].map((mark) => block(0x10000, 9, mark))],
    ["four 32 KB binaries", [9, 10, 11, 12].map((mark) => block(0x8000, mark))],
  ])("in banks is read from %s", (_, files) => {
    expect(banksOf(readFirmware(files))).toEqual([9, 10, 11, 12]);
  });

  test("whose bank files disagree in the common area is refused", () => {
    expect(() => readFirmware([writeHex([at(5, 1)]), writeHex([at(5, 2)])])).toThrow(
      "bank 1 differs from the others at 0005H",
    );
  });

  test.each([
    [new Uint8Array(0x4001), 0x4000, "it reaches 4000H, but the part has 16 KB of ROM"],
    [writeHex([at(0x18000, 1)]), 0x10000, "it reaches 18000H, but the part has 64 KB of ROM"],
    [writeHex([at(0x38000, 1)]), 0x20000, "it reaches 38000H, but the part has 128 KB of ROM"],
    [writeHex([at(0xffff0000, 1)]), 0x20000, "it reaches FFFF0000H"],
  ])("that is too big is refused (%#)", (file, size, message) => {
    expect(() => readFirmware(file, size)).toThrow(message);
  });
});

describe("one-time programmable memory", () => {
  test("starts blank, and its bits only fall", () => {
    const otp = new OtpMemory({ size: 3, wordBits: 12 });
    otp.program(0, [0xf0f, 0x123]);
    otp.program(0, [0x0ff]);
    expect([...otp.read(0, 3)]).toEqual([0x00f, 0x123, 0xfff]);
    expect(otp.verify(0, [0x0ff, 0x123])).toEqual([0]);
  });

  test("its security bits stop programming and verifying, but not the chip's own reads", () => {
    const otp = new OtpMemory({ size: 2 });
    otp.program(0, [0x12]);
    otp.secure("program");
    otp.program(0, [0, 0]);
    expect([...otp.read(0, 2)]).toEqual([0x12, 0xff]);
    otp.secure("verify");
    expect([...otp.read(0, 2), ...otp.contents]).toEqual([0xff, 0xff, 0x12, 0xff]);
  });

  test("it has a signature, and refuses addresses that it lacks", () => {
    const otp = new OtpMemory({ size: 0x4000, signature: { 0x30: 0x15, 0x31: 0x4b } });
    expect([0x30, 0x31, 0x32].map((address) => otp.signature(address))).toEqual([0x15, 0x4b, 0xff]);
    expect(() => otp.program(0x3fff, [0, 0])).toThrow(InputError);
  });
});
