import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { extractBytes, readFirmware, readImage, symbolFormatOf, writeHex } from "../index.js";

const ascii = (text) => [...text].map((it) => it.charCodeAt(0));
function record(type, ...body) {
  const bytes = [type, (body.length + 1) & 0xff, (body.length + 1) >> 8, ...body];
  return [...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff];
}
const content = (segment, address, ...data) => record(6, segment, address & 0xff, address >> 8, ...data);
const omf = (...records) =>
  Uint8Array.from([record(2, 1, 0x4d, 0xff, 0), ...records, record(4, 1, 0x4d, 0, 0, 1, 0)].flat());
const at = (address, ...bytes) => ({ address, bytes: Uint8Array.from(bytes) });
const marks = (image, offset = 0) => [0x8000, 0x10000, 0x18000].map((address) => image[address + offset]);

const COMMON = [0x75, 0xfb, 0x01, 0x12, 0x80, 0x00, 0x80, 0xfe];
const hex386 = (banks) => banks.flatMap((mark, bank) => [at(bank << 16, ...COMMON), at((bank << 16) + 0x8000, mark)]);

test("Keil's HEX-386 has the common area again below each bank, and so has a binary made from it", () => {
  expect(marks(readFirmware(writeHex(hex386([0x11, 0x22])), 0x20000))).toEqual([0x11, 0x22, undefined]);
  const three = hex386([0x11, 0x22, 0x33]);
  for (const file of [writeHex(three), extractBytes(three, 0, 0x30000)]) {
    expect(marks(readFirmware(file, 0x20000))).toEqual([0x11, 0x22, 0x33]);
  }
});

test("a dump whose bank 1 only begins like the common area stays as it is", () => {
  const dump = [at(0, ...COMMON), at(0x10000, ...COMMON.slice(0, -1), 0), at(0x18000, 0x33)];
  expect(marks(readFirmware(writeHex(dump)))).toEqual([0xff, COMMON[0], 0x33]);
});

test("an OMF-51 file gives its code, with common code above 8000H in each bank", () => {
  const banks = [0, 1, 2].map((bank) => content(0x10 + bank, 0x8001, bank));
  const file = omf(content(0, 0x7fff, 7, 8), record(0x62, 1, 2, 3), ...banks, content(0, 0, ...COMMON));
  const image = readFirmware(Uint8Array.of(...record(0x70, 0xff, 0), ...file, 0x1a));
  expect([...image.subarray(0, 8), image[0x7fff]]).toEqual([...COMMON, 7]);
  expect([marks(image), marks(image, 1)]).toEqual([
    [8, 8, 8],
    [0, 1, 2],
  ]);
});

test("OC51's files, one for each bank, are read together", () => {
  const files = [5, 6].map((mark) => omf(content(0, 0, ...COMMON), content(0, 0x8000, mark)));
  expect(marks(readFirmware(files))).toEqual([5, 6, undefined]);
});

test.each([
  [omf(record(0x0f, 1), record(7, 1, 0, 0, 0, 0x22)), "has not been linked"],
  [omf(content(1, 0, 0x22)), "has not been linked"],
  [Uint8Array.of(...record(0x2c, 1, 0, 0, 0, 0, 0), ...omf()), "an OMF-51 library"],
  [Uint8Array.of(...record(0x70, 0xff, 0), ...record(0x80, 0, 1, 0x4c)), "OMF2"],
  [omf(content(0x11, 0x1000, 0x22)), "byte 8: the program has a bank below 8000H"],
  [omf(content(0, 0, 1)).subarray(0, -1), "byte 16: the OMF-51 file is cut short"],
  [omf(content(0, 0, 1).with(6, 2)), "byte 8: an OMF-51 record has a bad checksum"],
  [Uint8Array.from(ascii("XH3\nH 1A areas 5 global symbols\nM main\n")), "SDCC's object files"],
  [Uint8Array.from(ascii("!<arch>\n/               0")), "a library"],
  [Uint8Array.from(ascii("BL51 BANKED LINKER/LOCATER V6.22\r\n")), "a symbol file"],
])("what cannot be run is refused by name: %#", (file, message) => {
  expect(() => readImage(file)).toThrow(message);
});

test("code that starts with LJMP is no OMF-51 file, even where the checksum fits", () => {
  const code = Uint8Array.of(...record(2, 0x32, 0, 0, 0), 0x80, 0xfe);
  expect(readImage(code)).toEqual([{ address: 0, bytes: code }]);
});

test("a damaged OMF-51 file gives code or an InputError", () => {
  const records = fc.array(fc.tuple(fc.constantFrom(2, 4, 6, 6, 0x2e), fc.array(fc.nat(255), { maxLength: 6 })));
  fc.assert(
    fc.property(records, (list) => {
      try {
        expect(readFirmware(omf(...list.map(([type, body]) => record(type, ...body)))).length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});

test.each([
  ["M:main\nF:G$main$0_0$0({2}DF,SV:S),C,0,0,0,0,0\n", "cdb"],
  ["\fASxxxx Linker V03.00 + NoICE + sdld,  page 1.\n", "map"],
  ["; mine\r\ndef reset 100H\r\n", "noi"],
  ["\fBL51 BANKED LINKER/LOCATER V5.11\r\n", "m51"],
  ["LX51 LINKER/LOCATER V4.66\r\n", "lx51-map"],
  ["# mine\n\nxdata 0100 buffer[16] ; from the remote\n", "labels"],
  [omf(), "omf"],
  [writeHex([at(0, 1)]), undefined],
  ["1\n00:00:01,000 --> 00:00:02,000\nHello there\n", undefined],
])("a symbol file is known by its content: %#", (file, format) => {
  expect(symbolFormatOf(file)).toBe(format);
});
