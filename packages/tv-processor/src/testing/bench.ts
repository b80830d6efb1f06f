/** A processor on a test bench, with a bus, a scan and a tuner. */
import { Circuit } from "@tv/sim";
import { LINES_625, Raster, type VideoSignal } from "@tv/video";
import {
  AUDIO_FULL_SCALE_VOLTS,
  nominalSettings,
  STATUS_REGISTERS,
  TV_PROCESSOR_ADDRESS,
  TvProcessor,
  type SettingChanges,
  type IfInput,
  type TvProcessorOptions,
} from "../index.js";

export const EVERYTHING = { pal: true, secam: true, qss: true, eastWest: true };

type BenchOptions = Partial<Omit<TvProcessorOptions, "raster">>;

export class Bench {
  readonly circuit = new Circuit();
  readonly raster = new Raster(this.circuit, LINES_625);
  readonly processor: TvProcessor;
  readonly tuner: { -readonly [Key in keyof IfInput]: IfInput[Key] };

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

  /** Goes through the start-up sequence, and waits for the picture. The tuner has its signal for the last fields. */
  switchOn(changes?: SettingChanges) {
    this.statusBytes();
    const { signal } = this.tuner;
    this.tuner.signal = undefined;
    this.send(nominalSettings(changes)).wait(0.17).tuner.signal = signal;
    return this.wait(0.04);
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
