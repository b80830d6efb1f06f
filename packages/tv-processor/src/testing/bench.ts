/** A processor on a test bench: a bus, a scan, and instruments for the picture and the sound. */
import { Circuit } from "@tv/sim";
import { createPicture, LINES_625, Raster, rgb, stillSignal, type Picture, type VideoSignal } from "@tv/video";
import {
  AUDIO_FULL_SCALE_VOLTS,
  AUDIO_RATE,
  nominalSettings,
  STATUS_REGISTERS,
  TV_PROCESSOR_ADDRESS,
  TvProcessor,
  type SettingChanges,
  type TunerOutput,
  type TvProcessorOptions,
} from "../index.js";

export const EVERYTHING = { pal: true, secam: true, qss: true, eastWest: true };

type BenchOptions = Partial<Omit<TvProcessorOptions, "raster">>;

export class Bench {
  readonly circuit = new Circuit();
  readonly raster = new Raster(this.circuit, LINES_625);
  readonly processor: TvProcessor;
  readonly tuner: { -readonly [Key in keyof TunerOutput]: TunerOutput[Key] };

  constructor(signal?: VideoSignal, options: BenchOptions = {}) {
    this.tuner = { signal, offsetHz: 0 };
    const wiring = { raster: this.raster, version: EVERYTHING, tuner: () => this.tuner };
    this.processor = new TvProcessor(this.circuit, { ...wiring, ...options });
  }

  send(bytes: number[]) {
    this.processor.start(TV_PROCESSOR_ADDRESS, false);
    for (const byte of bytes) this.processor.write(byte);
    this.processor.stop();
    return this;
  }

  statusBytes(count = 5) {
    this.processor.start(TV_PROCESSOR_ADDRESS, true);
    const bytes = Array.from({ length: count }, () => this.processor.read());
    this.processor.stop();
    return bytes;
  }

  /** The status bits by name, as firmware reads them. */
  status() {
    const bytes = this.statusBytes();
    const entries = Object.values(STATUS_REGISTERS).flatMap(({ address, fields }) =>
      Object.entries(fields).map(([name, { mask, shift }]) => [name, (bytes[address] & mask) >> shift] as const),
    );
    return Object.fromEntries(entries);
  }

  /** Goes through the start-up sequence, and waits for the picture. */
  switchOn(changes?: SettingChanges) {
    this.statusBytes();
    return this.send(nominalSettings(changes)).wait(0.21);
  }

  /** Writes nominal settings but for some, and waits for the next field. */
  set(changes?: SettingChanges) {
    return this.send(nominalSettings(changes)).fields(1);
  }

  wait(seconds: number) {
    const { clock } = this.circuit;
    clock.runTo(clock.now + clock.ticks(seconds));
    return this;
  }

  fields(count: number) {
    for (let field = 0; field < count; field++) this.circuit.clock.runTo(this.raster.fieldEnd);
    return this;
  }

  /** Draws the next field a line at a time, calling `before` ahead of each line. */
  scan(before?: (line: number) => void) {
    const { field, standard } = this.fields(1).raster;
    for (let line = standard.firstActiveLine; line < standard.firstActiveLine + standard.activeLines; line++) {
      before?.(line);
      this.processor.drawLine(line, field);
    }
    return this;
  }

  picture() {
    return this.processor.still();
  }

  /** The picture with nominal settings but for some. */
  show(changes?: SettingChanges) {
    return this.set(changes).picture();
  }

  /** The volts at an audio pin over the next fields. */
  listen(fields = 5, pin: "output" | "de-emphasis" = "output") {
    const volts: number[] = [];
    const leave = this.processor.onAudio(
      (samples) => samples.forEach((it) => volts.push(it * AUDIO_FULL_SCALE_VOLTS)),
      pin,
    );
    this.fields(fields);
    leave();
    return volts;
  }
}

export type Colour = [red: number, green: number, blue: number];

export function pixel({ width, pixels }: Picture, x: number, y: number): Colour {
  const value = pixels[Math.round(y) * width + Math.round(x)];
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255];
}

export const centre = (picture: Picture) => pixel(picture, picture.width / 2, picture.height / 2);

export const isDark = ({ pixels }: Picture) => pixels.every((value) => value === rgb(0, 0, 0));

/** A still of 768 by 576 pixels. */
export function painted(colourAt: (x: number, y: number) => Colour | number, standard = LINES_625) {
  const picture = createPicture(768, 2 * standard.activeLines);
  for (let index = 0; index < picture.pixels.length; index++) {
    const colour = colourAt(index % 768, Math.floor(index / 768));
    picture.pixels[index] = typeof colour === "number" ? rgb(colour, colour, colour) : rgb(...colour);
  }
  return stillSignal(standard, picture);
}

/** The EBU's bars: full white, and colours at 75%. */
export const BARS: Colour[] = [
  [255, 255, 255],
  [191, 191, 0],
  [0, 191, 191],
  [0, 191, 0],
  [191, 0, 191],
  [191, 0, 0],
  [0, 0, 191],
  [0, 0, 0],
];

/** The colour at the centre of each bar, on some rows. */
export function barsOf(picture: Picture, rows = [100, 101, 302, 303]) {
  return rows.flatMap((row) => BARS.map((_, bar) => pixel(picture, ((bar + 0.5) * picture.width) / 8, row)));
}

/** The greatest error of any colour at any bar's centre. */
export function barError(picture: Picture) {
  return Math.max(
    ...barsOf(picture).flatMap((colour, bar) => colour.map((level, gun) => Math.abs(level - BARS[bar % 8][gun]))),
  );
}

export const isMonochrome = (picture: Picture) => barsOf(picture).every((it) => Math.max(...it) - Math.min(...it) <= 1);

export const decibels = (ratio: number) => 20 * Math.log10(ratio);

export const rms = (values: number[]) =>
  Math.sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);

/** The RMS of one frequency, and how far it stands above all the rest, over a whole number of its cycles. */
export function tone(samples: number[], hz = 1000) {
  const volts = samples.slice(samples.length % (AUDIO_RATE / 100));
  const wave = (shape: (angle: number) => number) =>
    volts.map((_, index) => shape((2 * Math.PI * hz * index) / AUDIO_RATE));
  const parts = [wave(Math.cos), wave(Math.sin)].map((unit) => {
    const amplitude = (2 * unit.reduce((total, value, index) => total + value * volts[index], 0)) / volts.length;
    return unit.map((value) => value * amplitude);
  });
  const pure = volts.map((_, index) => parts[0][index] + parts[1][index]);
  return { volts: rms(pure), aboveRestDb: decibels(rms(pure) / rms(volts.map((value, index) => value - pure[index]))) };
}
