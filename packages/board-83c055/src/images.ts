/** Programming files, which hold the program from address 0 and the character EPROM from C000H (data sheet, 15). */
import type { Chassis, FontFormat } from "@tv/chassis";
import { extract, readImage, type ImageFile, type Segment } from "@tv/mcs51-core";
import { MTV83C055_ROM, readMtv83c055Rom, writeMtv83c055Rom } from "@tv/osd-display";
import { hex, InputError } from "@tv/sim";

export const EPROM = { address: 0xc000, size: MTV83C055_ROM.size };
const { address: START, size: SIZE } = EPROM;
const CHARACTER_BYTES = SIZE / MTV83C055_ROM.characters;
const ADDRESSES = 0x10000;

const endOf = ({ address, bytes }: Segment): number => address + bytes.length;

const within = ({ address, bytes }: Segment, from: number, to = Infinity): Uint8Array =>
  bytes.subarray(Math.max(0, from - address), Math.max(0, to - address));

/** What a programmer or a linker leaves where there is no data. */
const isPadding = (bytes: Uint8Array): boolean => [0x00, 0xff].some((filler) => bytes.every((byte) => byte === filler));

/** Each character that the segments touch, over those of `eprom`. Bytes left out of such a character are erased. */
function programmed(eprom: Uint8Array, segments: readonly Segment[], start: number): Uint8Array {
  for (let offset = 0; offset < SIZE; offset += CHARACTER_BYTES) {
    const from = start + offset;
    const touched = segments.some((it) => it.address < from + CHARACTER_BYTES && endOf(it) > from);
    if (touched) eprom.set(extract(segments, from, CHARACTER_BYTES), offset);
  }
  return eprom;
}

/** A file of the EPROM alone may start at address 0. A whole chip's file is taken too. */
function withCharacterFile(eprom: Uint8Array, file: ImageFile): Uint8Array {
  const segments = readImage(file);
  const end = segments.reduce((highest, segment) => Math.max(highest, endOf(segment)), 0);
  const start = end <= SIZE ? 0 : START;
  if (end <= ADDRESSES && segments.some((it) => it.address < start + SIZE && endOf(it) > start)) {
    return programmed(eprom, segments, start);
  }
  throw new InputError(`no character EPROM here: it is ${SIZE} bytes, at address 0 or at ${hex(START)}H`);
}

/** The program and the character EPROM. A character ROM file goes over the characters in the firmware's file. */
export function readImages(
  { firmware, characterRom }: Pick<Chassis, "firmware" | "characterRom">,
  romSize: number,
): { program: Uint8Array; eprom: Uint8Array } {
  const segments = [firmware].flat().flatMap((file) => readImage(file));
  const stray = segments.find((it) => !isPadding(within(it, romSize, START)) || !isPadding(within(it, START + SIZE)));
  if (stray) {
    throw new InputError(
      `the image is too big: it reaches ${hex(endOf(stray) - 1, 4)}H, but the part has ${romSize / 1024} KB of ROM, ` +
        `and characters from ${hex(START)}H to ${hex(START + SIZE - 1)}H`,
    );
  }
  if (!segments.some(({ address }) => address < romSize)) throw new InputError("the file holds no program");
  const blankInDump = (it: Segment): boolean => it.address < START && isPadding(within(it, START, START + SIZE));
  const eprom = programmed(
    writeMtv83c055Rom(),
    segments.filter((segment) => !blankInDump(segment)),
    START,
  );
  const program = extract(segments, 0, romSize);
  return { program, eprom: characterRom ? withCharacterFile(eprom, characterRom) : eprom };
}

/** The character EPROM, for `tv font`. */
export const FONT: FontFormat = {
  address: START,
  width: MTV83C055_ROM.width,
  height: MTV83C055_ROM.height,
  read: (file) => readMtv83c055Rom(file ? withCharacterFile(writeMtv83c055Rom(), file) : writeMtv83c055Rom()),
  write: writeMtv83c055Rom,
};
