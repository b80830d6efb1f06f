/** Raw captures drawn from the standards' timings, with nothing of the project's encoder or its table of layouts. */
import { captionWord } from "@tv/captions";

/** A line's level, where 0 is blanking and 1 white, at a time after its sync. */
export type Line = (seconds: number) => number;

const bitsOf = (bytes: Iterable<number>) =>
  [...bytes].flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));

function wave(elements: number[], perSecond: number, start: number, height: number): Line {
  return (seconds) => {
    const place = (seconds - start) * perSecond - 0.5;
    const index = Math.floor(place);
    const [before, after] = [elements[index] ?? 0, elements[index + 1] ?? 0];
    return height * (before + ((after - before) * (1 - Math.cos(Math.PI * (place - index)))) / 2);
  };
}

export const blank: Line = () => 0;
export const teletext = (packet: Uint8Array) => wave(bitsOf([0x55, 0x55, 0x27, ...packet]), 6_937_500, 10.2e-6, 0.66);

export function caption(word: number, perSecond = 1_006_993) {
  const bits = [0, 0, 1, ...bitsOf([word >> 8, word & 0xff])].flatMap((bit) => [bit, bit]);
  return wave([...[..."1010101010101"].map(Number), ...bits], perSecond, 10.5e-6, 0.5);
}

const biphase = (bits: number[], width: number) =>
  bits.flatMap((bit) => [...Array(width).fill(bit), ...Array(width).fill(1 - bit)]);

export function wss(code: number) {
  const start = [..."11111000111000111000111000111000111100011110000011111"].map(Number);
  return wave([...start, ...biphase(bitsOf([code & 0xff, code >> 8]).slice(0, 14), 3)], 5e6, 11e-6, 0.71);
}

export function vps(bytes: number[]) {
  const start = [..."10101010101010101000101010011001"].map(Number);
  return wave(
    [
      ...start,
      ...biphase(
        bytes.flatMap((byte) => bitsOf([byte]).reverse()),
        1,
      ),
    ],
    5e6,
    12.5e-6,
    0.71,
  );
}

/** The words of a pop-on caption, a frame each. */
export function popOn(text: string) {
  const codes = `${"\0".repeat(8)}\x14\x20\x14\x20\x14\x70\x14\x70${text}\x14\x2f\x14\x2f${"\0".repeat(20)}\x14\x2c\x14\x2c`;
  return codes.match(/../gs)!.map((pair) => captionWord(pair.charCodeAt(0), pair.charCodeAt(1)));
}

const sampled = (line: Line, count: number, rate: number, first: number, black: number, white: number) =>
  Array.from({ length: count }, (_, index) => Math.round(black + (white - black) * line((first + index) / rate)));

/** As the Linux saa7134 driver gives it. */
export const cardLine = (line: Line) => Uint8Array.from(sampled(line, 2048, 27e6, 256, 60, 200));
/** As a row of a picture of 720 samples. */
export const pictureRow = (line: Line) => Uint8Array.from(sampled(line, 720, 13.5e6, 122, 16, 235));

export const PAL_M = { width: 909, rate: 14_302_447.6, sync: 0x400, blanking: 0x3c00, white: 0xc800, lines: 525 };
export const PAL = { width: 1135, rate: 17_734_475, sync: 0x100, blanking: 0x4000, white: 0xd300, lines: 625 };

export function tbcLine(line: Line, { width, rate, sync, blanking, white }: typeof PAL) {
  return Uint16Array.from(sampled(line, width, rate, 0, blanking, white)).fill(sync, 0, Math.ceil(4.7e-6 * rate));
}

/** A TBC with field sync, whose frames each have one line of data. Its samples are made as they are read. */
export function tbc(form: typeof PAL, number: number, data: Line[]) {
  const { width, lines } = form;
  const frame = new Uint16Array((lines + 1) * width);
  const empty = tbcLine(blank, form);
  for (let line = 0; line <= lines; line++) frame.set(empty, line * width);
  const [firstBroad, pulses] = lines === 525 ? [6, 6] : [0, 5];
  for (let index = 0; index < 6 * pulses; index++) {
    const place = (index % (3 * pulses)) - pulses;
    const start = Math.floor(
      (((index < 3 * pulses ? 0 : lines) + firstBroad + place + 2 * lines) % (2 * lines)) * (width / 2),
    );
    const low = Math.round((place >= 0 && place < pulses ? 27.2e-6 : 2.3e-6) * form.rate);
    frame.fill(form.blanking, start, start + (width >> 1)).fill(form.sync, start, start + low);
  }
  const bytes = new Uint8Array(frame.buffer);
  const rows = data.map((line) => tbcLine(line, form));
  const read = (offset: number, into: Uint8Array) => {
    let filled = 0;
    for (let index; filled < into.length && (index = Math.floor((offset + filled) / bytes.length)) < rows.length;) {
      frame.set(rows[index], (number - 1) * width);
      const piece = bytes.subarray((offset + filled) % bytes.length).subarray(0, into.length - filled);
      into.set(piece, filled);
      filled += piece.length;
    }
    return filled;
  };
  return { size: rows.length * bytes.length, read };
}
