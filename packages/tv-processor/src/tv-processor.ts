/**
 * The TV signal processor of the TDA955x, TDA956x and TDA958x: its stages, wired as in the data sheet's block diagram.
 * Each stage looks at its signal once a field, and the IF and identification twice, whoever watches; pixels and sound
 * are made only on demand.
 */
import type { AddressSpace, Alarm, Circuit, Unsubscribe } from "@tv/sim";
import type { Picture, VideoSignal } from "@tv/video";
import { BusInterface } from "./bus-interface.js";
import { CaptureFeed } from "./capture-feed.js";
import { ColourSearch } from "./colour/colour-search.js";
import type { SoundIf, TvProcessorOptions } from "./options.js";
import { Display, type Stages } from "./picture/display.js";
import { Audio } from "./sound/audio.js";
import { SoundFrontEnd } from "./sound/front-end.js";
import { SourceSwitch, type Source } from "./source-switch.js";
import { StartUp, type ProcessorFaults, type HorizontalDrive } from "./start-up.js";
import { Sync } from "./sync/sync.js";
import { VisionIf, type BasebandVideo } from "./vision/vision-if.js";

/** Table 72. */
const SWITCH_VOLTS = [undefined, 2.3, 0, 4.5];
const WITH_SUBCARRIER = 1;

/** An I2C device at 8AH that turns a video signal into the picture on a tube, and its sound. */
export class TvProcessor {
  /** What can go wrong around the chip. */
  readonly faults: ProcessorFaults;
  /** The subaddresses and the status bytes, for a debugger. */
  readonly controlSpace: AddressSpace;
  readonly statusSpace: AddressSpace;
  readonly #options: TvProcessorOptions;
  readonly #stages: Stages;
  readonly #vision: VisionIf;
  readonly #soundFrontEnd: SoundFrontEnd;
  readonly #audio: Audio;
  readonly #captureFeed: CaptureFeed;
  readonly #midField: Alarm;
  #beam: Display | undefined;
  #camera: Display | undefined;

  constructor(circuit: Circuit, options: TvProcessorOptions) {
    const bus = new BusInterface(circuit);
    const startUp = new StartUp(circuit, bus);
    this.#options = options;
    this.#vision = new VisionIf(circuit, bus, options, (subaddress) => startUp.hasWritten(subaddress));
    this.#stages = {
      bus,
      startUp,
      sources: new SourceSwitch(bus, options, this.#vision),
      sync: new Sync(circuit, bus, options),
      colour: new ColourSearch(circuit, bus, options),
    };
    this.#soundFrontEnd = new SoundFrontEnd(circuit, bus, options, this.#vision);
    this.#audio = new Audio(circuit, bus.settings, options, this.#soundFrontEnd);
    this.#captureFeed = new CaptureFeed(circuit, bus, options, this.#stages.sources);
    this.faults = startUp.faults;
    this.controlSpace = bus.controlSpace;
    this.statusSpace = bus.statusSpace;
    bus.status.STATUS_2.QSS = Number(options.version.qss);
    bus.status.STATUS_3.ID = options.version.id ?? 0;
    startUp.changed.add(() => this.#beam?.invalidate());
    circuit.keep("tv-processor picture", {}, () => this.#beam?.invalidate(true));
    const { clock } = circuit;
    this.#midField = circuit.alarm("tv-processor identification", () => this.#identify(clock.now / clock.hz));
    options.raster.onField(() => {
      this.#startField(clock.now / clock.hz);
      this.#midField.at((clock.now + options.raster.fieldEnd) / 2);
    });
  }

  /** A START and a 7-bit address. Returns whether the device acknowledges. */
  start(address: number, reading: boolean): boolean {
    return this.#stages.bus.start(address, reading);
  }

  /** The subaddress, then each byte of data. Returns whether the device acknowledges. */
  write(byte: number): boolean {
    return this.#stages.bus.write(byte);
  }

  /** The next status byte. */
  read(): number {
    return this.#stages.bus.read();
  }

  /** A STOP. */
  stop(): void {
    const { bus, startUp } = this.#stages;
    if (!bus.stop()) return;
    startUp.checkOrder();
    if (startUp.running) this.#vision.checkFrequency();
  }

  /** The horizontal output; `off` is stand-by. */
  get horizontalDrive(): HorizontalDrive {
    return this.#stages.startUp.drive;
  }

  /** The position of the video switch; `cvbs1` is the tuner. */
  get source(): Source {
    return this.#stages.sources.selected.source;
  }

  /**
   * The video that is being shown, for a data slicer. It is the input's own object, except that IQ from the tuner
   * comes demodulated, as one composite signal for as long as the tuner stays on it.
   */
  get selectedVideo(): BasebandVideo | undefined {
    return this.#stages.sources.selected.signal;
  }

  /** The input that goes on to the controller's data capture in this field, as it is at its pin. */
  get capturedInput(): VideoSignal | undefined {
    return this.#captureFeed.signal;
  }

  /** The video on the CVBS output pin, which CS1A to CS1C choose. */
  get cvbsOutput(): BasebandVideo | undefined {
    return this.#stages.sources.output;
  }

  /** The video on pin 38: the IF's, or with SVO the selected signal. */
  get ifVideoOutput(): BasebandVideo | undefined {
    return this.#stages.sources.ifOutput;
  }

  /** The IF's video on pin 49. With TGO, samples have the group delay correction. */
  get secondIfVideoOutput(): BasebandVideo | undefined {
    return this.#stages.sources.secondIfOutput;
  }

  /** The sound carrier on pin 37, while INTC is set and the QSS amplifier is on. */
  get intercarrierOutput(): SoundIf | undefined {
    return this.#stages.bus.settings.CONTROL_0.INTC ? this.#soundFrontEnd.intercarrier : undefined;
  }

  /** The tuner AGC output, pin 22: from 8 V for full gain down to 0.3 V. */
  get tunerAgcVolts(): number {
    return this.#vision.agc.tunerVolts;
  }

  /** The frequency of the subcarrier on pin 27, while CMB puts it there and the decoder has settled on one. */
  get subcarrierHz(): number | undefined {
    const { bus, colour } = this.#stages;
    return bus.settings.AV_SWITCH_0.CMB === WITH_SUBCARRIER ? colour.referenceHz : undefined;
  }

  /** The level of the three-level switch output, pin 27; none while that pin serves AVL or the sound IF. */
  get switchVolts(): number | undefined {
    return SWITCH_VOLTS[this.#stages.bus.settings.AV_SWITCH_0.CMB];
  }

  /** A dip in the supply: POR is set, and firmware must start the processor again. */
  powerOnReset(): void {
    this.#stages.startUp.powerOnReset();
  }

  /** Draws a line of the present field, numbered as the raster does, with the settings of this moment. */
  drawLine(line: number, field: number): void {
    (this.#beam ??= new Display(this.#stages, this.#options)).drawLine(line, field);
  }

  /** The tube as {@link drawLine} has left it: 768 pixels by 576 or 480. The next call draws over its pixels. */
  scanned(): Picture {
    return (this.#beam ??= new Display(this.#stages, this.#options)).picture();
  }

  /** A new picture of a whole frame as everything stands now. It has no effect on the emulation or on the scan. */
  still(): Picture {
    const camera = (this.#camera ??= new Display(this.#stages, this.#options));
    camera.drawFrame();
    const picture = camera.picture();
    return { ...picture, pixels: picture.pixels.slice() };
  }

  /**
   * Calls `listener` with the sound of each field, at `AUDIO_RATE`, in an array that is used again.
   * @param pin - The volume-controlled output, or the de-emphasis pin, whose level is fixed as for a SCART socket.
   */
  onAudio(listener: (samples: Float32Array) => void, pin: "output" | "de-emphasis" = "output"): Unsubscribe {
    return (pin === "output" ? this.#audio.output : this.#audio.frontEndOutput).add(listener);
  }

  /** A second look in each field keeps LOCK and IFI within their 10 ms (M.8.1). */
  #identify(seconds: number): void {
    const { sources, sync } = this.#stages;
    const video = this.#vision.midField(seconds);
    sync.identify(seconds, sources.selected, video, this.#vision.tuner.retuned !== undefined);
  }

  #startField(seconds: number): void {
    const { bus, startUp, sources, sync, colour } = this.#stages;
    this.#captureFeed.startField();
    this.#audio.playTo(seconds, startUp.running);
    this.#vision.startField(seconds);
    const selected = sources.selected;
    const pulses = sync.startField(seconds, selected, this.#vision);
    colour.startField(selected, pulses, sync.state.noiseDb);
    this.#soundFrontEnd.startField(seconds);
    bus.status.STATUS_1.IN2 = Number(Boolean(this.#options.insertion?.()?.fastBlanking));
    this.#beam?.invalidate(true);
  }
}
