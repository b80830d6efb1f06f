import { BusMonitor, Eeprom, OutsideMaster, TunerPll } from "@tv/i2c";
import { TICKS_PER_CYCLE, writeHex, type ImageFile, type Segment, type StopReason } from "@tv/mcs51-core";
import { Circuit, InputError, WiringError, type Finding, type Snapshot } from "@tv/sim";
import type { SlicerMode } from "@tv/vbi-slicer";
import { CONNECTIONS, Raster, squarePixels, stillSignal, type Picture, type VideoSignal } from "@tv/video";
import { settleOptions, type BoardOption, type OptionValue, type OptionValues } from "./board-options.js";
import type { Board, Chassis, Chip, TracedDevice } from "./board.js";
import { Controls, KEYPAD_IDLE_VOLTS } from "./controls.js";
import { receiver } from "./reception.js";
import { RgbSwitch } from "./rgb-switch.js";
import { Screen } from "./screen.js";
import { Tuner } from "./tuner.js";
import { SlicedInput } from "./video-input.js";

/** `SJMP $`, for a machine that is made only to be looked at. */
const NO_FIRMWARE = Uint8Array.of(0x80, 0xfe);

/** Further off a carrier than this, the picture tears and no data can be read. */
const USABLE_OFFSET_HZ = 1e6;

/** What a set is given when it is switched on. */
export interface MachineOptions {
  /** The contents of an Intel HEX or binary file, or of a file for each bank; or the segments that `readHex` gives. */
  readonly firmware?: ImageFile | readonly ImageFile[] | readonly Segment[];
  /** The contents of a character ROM file. */
  readonly characterRom?: Uint8Array;
  /** A signal for each channel; a test card by default. */
  readonly input?: VideoSignal | readonly VideoSignal[];
  /** The signal at the AV socket, which is a chip's second video input. */
  readonly av?: VideoSignal;
  /** For a board that `takesFiles`: the contents of each. */
  readonly files?: readonly Uint8Array[];
  /** Hears what the board has to say about those files. */
  readonly notify?: (message: string) => void;
  /** Values for the board's `options`, by name. */
  readonly boardOptions?: OptionValues;
  /** 12 MHz by default. */
  readonly crystalHz?: number;
  /** How teletext is read from samples; by default `plain`, as the chips do. Only that one is exact across snapshots. */
  readonly slicer?: SlicerMode;
  /** Look for findings even where that is slow. */
  readonly strict?: boolean;
}

/** How long to run. With both, the shorter counts. */
export interface RunLimit {
  readonly seconds?: number;
  /** Machine cycles. */
  readonly cycles?: number;
}

/** What a repairer clips to the I2C bus. It is always there, so that using it does not change the snapshots' shape. */
export interface BusProbe {
  readonly monitor: BusMonitor;
  readonly master: OutsideMaster;
  readonly devices: readonly TracedDevice[];
}

const areSegments = (firmware: MachineOptions["firmware"]): firmware is readonly Segment[] =>
  Array.isArray(firmware) && firmware.every((item) => typeof item === "object" && "address" in item);

function checkCrystal({ part, crystalHz: [least, most] = [0, Infinity] }: Board, hz: number): void {
  if (hz >= least && hz <= most) return;
  throw new InputError(`the ${part} takes a crystal of ${least / 1e6} to ${most / 1e6} MHz, not ${hz / 1e6} MHz`);
}

function checkWiring(circuit: Circuit, { cpu, display, picture }: Chip): void {
  if (display ?? picture) circuit.provide(CONNECTIONS.screen);
  const owners = new Set(cpu ? [] : circuit.sfr.registers.flatMap((register) => register.owners));
  for (const owner of owners) circuit.needs(owner, "a CPU");
  circuit.checkWiring();
}

/** A television set around one chip, from the moment it is switched on. */
export class Machine<Wired extends Chip = Chip> {
  readonly board: Board<Wired>;
  readonly circuit: Circuit;
  readonly chip: Wired;
  readonly raster: Raster;
  readonly tuner: Tuner;
  readonly controls: Controls;
  /** Absent when the chip makes no picture. */
  readonly screen: Screen | undefined;
  /** The settings memory, in a set whose chip has an I2C bus. */
  readonly eeprom: Eeprom | undefined;
  readonly i2c: BusProbe | undefined;
  /** The files that the chip's ROMs were made from. */
  readonly roms: Pick<Chassis, "firmware" | "characterRom">;
  /** The value of each of the board's options. */
  readonly boardOptions: OptionValues;
  readonly #taken = new Set<PropertyKey>();

  constructor(board: Board<Wired>, options: MachineOptions = {}) {
    const channels = [options.input ?? stillSignal(board.standard)].flat();
    const receptionOf = receiver(options.slicer ?? "plain");

    const circuit = new Circuit({ crystalHz: options.crystalHz });
    checkCrystal(board, circuit.clock.hz);
    const raster = new Raster(circuit, channels.length > 0 ? receptionOf(channels[0]).standard : board.standard);
    const tuner = new Tuner(circuit, raster, board.standard, channels);
    const keypad = circuit.signal("keypad", KEYPAD_IDLE_VOLTS);
    const input: Chassis["input"] = (name, source) => new SlicedInput(circuit, name, raster, source, receptionOf);
    const video = input("tuner video", () => (Math.abs(tuner.offsetHz) <= USABLE_OFFSET_HZ ? tuner.signal : undefined));
    const firmware = areSegments(options.firmware) ? writeHex(options.firmware) : (options.firmware ?? NO_FIRMWARE);
    const { characterRom, av, files = [], notify = () => {}, strict = false } = options;
    const contents = { firmware, characterRom, files, notify, strict };
    this.boardOptions = settleOptions(board.part, board.options ?? [], options.boardOptions ?? {});
    const option = <Value extends OptionValue>({ name }: BoardOption<Value>): Value => {
      if (Object.hasOwn(this.boardOptions, name)) return this.boardOptions[name] as Value;
      throw new WiringError(`the ${board.part} does not list its option "${name}"`);
    };
    const chassis = { circuit, raster, tuner, video, av, keypad, input, option, ...contents };
    const chip = board.wire(
      new Proxy(chassis, { get: (_, key: keyof Chassis) => (this.#taken.add(key), chassis[key]) }),
    );
    if (!chip) throw new WiringError(`the wire function of the ${board.part} returns no chip`);
    checkWiring(circuit, chip);

    if (chip.i2c) {
      const { intermediateHz } = tuner;
      this.eeprom = new Eeprom(circuit, { bus: chip.i2c, type: "24C16" });
      tuner.followFrequency(new TunerPll(circuit, { bus: chip.i2c, intermediateHz }).frequency);
    }
    const { bus = chip.i2c, devices = [] } = chip.i2cTrace ?? {};
    this.i2c = bus && {
      monitor: new BusMonitor(circuit, { bus }),
      master: new OutsideMaster(circuit, { bus }),
      devices,
    };
    if (chip.tuning) tuner.followVoltage(chip.tuning);
    if (!chip.picture) raster.onField(() => tuner.signal && raster.lockTo(receptionOf(tuner.signal).standard));
    const path = chip.picture ?? (chip.display && new RgbSwitch(raster, video, chip.display, chip.pictureControls));

    this.board = board;
    this.circuit = circuit;
    this.chip = chip;
    this.roms = { firmware, characterRom };
    this.raster = raster;
    this.tuner = tuner;
    this.controls = new Controls(circuit, keypad, chip.remote);
    this.screen = path && new Screen(circuit, raster, path);
    circuit.clock.runTo(0);
  }

  /** Emulated seconds since power-on. */
  get seconds(): number {
    return this.circuit.clock.now / this.circuit.clock.hz;
  }

  /** Machine cycles since power-on. */
  get cycles(): number {
    return Math.floor(this.circuit.clock.now / TICKS_PER_CYCLE);
  }

  /** The data sheet rules that the firmware has broken so far. */
  get findings(): readonly Finding[] {
    return this.circuit.findings.all;
  }

  /** Whether the board has taken any of these from its chassis. */
  uses(...members: (keyof Chassis)[]): boolean {
    return members.some((member) => this.#taken.has(member));
  }

  /** Queues keys and waits, such as `"text", "1", "0", "1"` or `"text 1 0 1 +2s mix"`, to be pressed as it runs. */
  press(...keys: string[]): void {
    this.controls.press(keys.join(" "));
  }

  /** Runs on for a time, or until the CPU comes to an address given to its `stopAt`. */
  run({ seconds = Infinity, cycles = Infinity }: RunLimit): StopReason {
    const { clock } = this.circuit;
    return this.runTo(clock.now + Math.min(clock.ticks(seconds), cycles * TICKS_PER_CYCLE));
  }

  /** Runs to the first instruction boundary at or after a tick of the clock. Dividing a run changes nothing. */
  runTo(tick: number): StopReason {
    if (!Number.isFinite(tick)) throw new RangeError("a run needs a limit");
    if (this.chip.cpu) return this.chip.cpu.run(tick);
    this.circuit.clock.runTo(tick);
    return "time";
  }

  /** What a viewer can read, one string for each row of the display. */
  screenText(): string[] {
    return this.chip.display?.text() ?? [];
  }

  /** The picture with square pixels: 768 x 576 for 625 lines, and 640 x 480 for 525. */
  screenshot(): Picture {
    if (!this.screen) throw new InputError(`the ${this.board.part} makes no picture`);
    return squarePixels(this.screen.picture(), this.raster.standard);
  }

  /** The state of the whole set. The firmware, the character ROM and the signals are not in it. */
  save(): Snapshot {
    return this.circuit.save();
  }

  /** Goes on from a snapshot of a machine that was made alike. One that does not fit is refused, and changes nothing. */
  restore(snapshot: Snapshot): void {
    this.circuit.restore(snapshot);
  }
}
