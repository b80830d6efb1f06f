import type { Eeprom } from "@tv/i2c";
import { TICKS_PER_CYCLE, writeHex, type ImageFile, type Segment, type StopReason } from "@tv/mcs51-core";
import { checkArgument, Circuit, InputError, WiringError, type Finding, type Snapshot } from "@tv/sim";
import type { SlicerMode } from "@tv/vbi-slicer";
import { CONNECTIONS, Raster, squarePixels, stillSignal, type Picture, type VideoSignal } from "@tv/video";
import type { BoardOption, OptionValue, OptionValues } from "./board-options.js";
import type { Board, Chassis, Chip } from "./board.js";
import type { Controls } from "./controls.js";
import { receiver } from "./reception.js";
import { RgbSwitch } from "./rgb-switch.js";
import { Screen } from "./screen.js";
import type { Terminal } from "./serial/terminal.js";
import type { BusProbe, SetBus } from "./set/buses.js";
import { completeSet, tunerOptions } from "./set/defaults.js";
import type { SetDescription } from "./set/description.js";
import { LADDER_IDLE } from "./set/panel.js";
import { voltsOf, type SetPins } from "./set/pins.js";
import { settle } from "./set/settle.js";
import { wireSet } from "./set/wiring.js";
import { takes } from "./takes.js";
import { Tuner } from "./tuner.js";
import { SlicedInput, switchedInput } from "./video-input.js";
import { RunLog } from "./waits/run-log.js";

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
  /** What is on the chip's pins; by default, the board's own set. `boardOptions` and `crystalHz` override it. */
  readonly set?: SetDescription;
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

const areSegments = (firmware: MachineOptions["firmware"]): firmware is readonly Segment[] =>
  Array.isArray(firmware) && firmware.every((item) => typeof item === "object" && "address" in item);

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
  /** The whole of its wiring: the description that it was given, over the board's default. */
  readonly set: SetDescription;
  readonly pins: SetPins;
  readonly buses: readonly SetBus[];
  /** On the UART's pins, or wherever the set has its `serial`. */
  readonly terminal: Terminal | undefined;
  /** The settings memory: the first EEPROM of the set. */
  readonly eeprom: Eeprom | undefined;
  /** The first of the `buses`. */
  readonly i2c: BusProbe | undefined;
  /** The files that the chip's ROMs were made from. */
  readonly roms: Pick<Chassis, "firmware" | "characterRom">;
  /** The value of each of the board's options. */
  readonly boardOptions: OptionValues;
  /** @internal */
  readonly log: RunLog | undefined;
  readonly #options: MachineOptions;

  constructor(board: Board<Wired>, options: MachineOptions = {}) {
    checkArgument(typeof options === "object", "a Machine takes options such as { firmware }", options);
    const channels = [options.input ?? stillSignal(board.standard)].flat();
    for (const signal of options.av ? [...channels, options.av] : channels) {
      const fits = signal === undefined || typeof signal?.depth === "string"; // A channel may be empty.
      checkArgument(fits, "an input is a signal, as from teletextSignal", signal);
    }
    const receptionOf = receiver(options.slicer ?? "plain");

    const { set: given, crystalHz, boardOptions, core } = settle(board, options);
    const circuit = new Circuit({ crystalHz });
    const first = channels.find(Boolean);
    const raster = new Raster(circuit, first ? receptionOf(first).standard : board.standard);
    const tuner = new Tuner(circuit, raster, board.standard, channels, tunerOptions({ ...board.set, ...given }));
    const keypad = circuit.signal("keypad", voltsOf(LADDER_IDLE));
    const input: Chassis["input"] = (name, source) => new SlicedInput(circuit, name, raster, source, receptionOf);
    const video = input("tuner video", () => (Math.abs(tuner.offsetHz) <= USABLE_OFFSET_HZ ? tuner.signal : undefined));
    const firmware = areSegments(options.firmware) ? writeHex(options.firmware) : (options.firmware ?? NO_FIRMWARE);
    const { characterRom, av, files = [], notify = () => {}, strict = false } = options;
    const contents = { firmware, characterRom, files, notify, strict };
    this.boardOptions = boardOptions;
    const option = <Value extends OptionValue>({ name }: BoardOption<Value>): Value => {
      if (Object.hasOwn(this.boardOptions, name)) return this.boardOptions[name] as Value;
      throw new WiringError(`the ${board.part} does not list its option "${name}"`);
    };
    const chip = board.wire({ circuit, raster, tuner, video, av, keypad, input, option, core, ...contents });
    if (!chip) throw new WiringError(`the wire function of the ${board.part} returns no chip`);
    checkWiring(circuit, chip);

    this.set = completeSet(board, chip, given);
    const parts = wireSet({ circuit, board, chip, tuner, keypad }, this.set);
    const lockTo = (signal?: VideoSignal): void => signal && raster.lockTo(receptionOf(signal).standard);
    if (!chip.picture) raster.onField(() => lockTo(chip.avSwitch?.isOnAv() ? av : tuner.signal));
    const shown = switchedInput(video, chip.avSwitch);
    const path = chip.picture ?? (chip.display && new RgbSwitch(raster, shown, chip.display, parts.pictureControls));

    this.board = board;
    this.circuit = circuit;
    this.chip = chip;
    this.roms = { firmware, characterRom };
    this.raster = raster;
    this.tuner = tuner;
    this.pins = parts.pins;
    this.buses = parts.buses;
    this.i2c = parts.buses.at(0);
    this.eeprom = parts.buses.flatMap(({ eeproms }) => eeproms).at(0);
    this.controls = parts.controls;
    this.terminal = parts.terminal;
    this.log = chip.cpu && new RunLog(circuit, chip.cpu, parts.buses, parts.controls);
    this.#options = options;
    this.screen = path && new Screen(circuit, raster, path);
    circuit.clock.runTo(0);
  }

  /** Emulated seconds since power-on. */
  get seconds(): number {
    return this.circuit.clock.now / this.circuit.clock.hz;
  }

  /** Periods of the crystal in a machine cycle. */
  get ticksPerCycle(): number {
    return this.chip.cpu?.ticksPerCycle ?? TICKS_PER_CYCLE;
  }

  /** Machine cycles since power-on. */
  get cycles(): number {
    return Math.floor(this.circuit.clock.now / this.ticksPerCycle);
  }

  /** The data sheet rules that the firmware has broken so far. */
  get findings(): readonly Finding[] {
    return this.circuit.findings.all;
  }

  /** Whether the board takes any of these from its chassis. */
  uses(...members: (keyof Chassis)[]): boolean {
    return members.some((member) => takes(this, member));
  }

  /** Queues keys and waits, such as `"text", "1", "0", "1"` or `"text 1 0 1 +2s mix"`, to be pressed as it runs. */
  press(...keys: string[]): void {
    this.controls.press(keys.join(" "));
  }

  /** Runs on for a time, or until the CPU comes to an address given to its `stopAt`. */
  run(limit: RunLimit): StopReason {
    checkArgument(typeof limit === "object" && limit !== null, "run takes { seconds } or { cycles }", limit);
    const { seconds = Infinity, cycles = Infinity } = limit;
    const { clock } = this.circuit;
    return this.runTo(clock.now + Math.min(clock.ticks(seconds), cycles * this.ticksPerCycle));
  }

  /** Runs to the first instruction boundary at or after a tick of the clock. Dividing a run changes nothing. */
  runTo(tick: number): StopReason {
    if (!Number.isFinite(tick)) throw new RangeError("a run needs a limit");
    const { chip, circuit, log } = this;
    if (!chip.cpu || !log) {
      circuit.clock.runTo(tick);
      return "time";
    }
    for (;;) {
      const reason = chip.cpu.run(Math.min(tick, log.sample()));
      if (reason !== "time" || circuit.clock.now >= tick) return reason;
    }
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
    this.log?.restart(snapshot);
  }

  /** A second set that is made alike, on the same channels. @internal */
  another(): Machine<Wired> {
    const other = new Machine(this.board, { ...this.#options, notify: undefined, strict: false });
    other.tuner.channels = this.tuner.channels;
    return other;
  }
}
