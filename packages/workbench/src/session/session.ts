import { findBoard, type Machine } from "@tv/chassis";
import { Debugger, Symbols, type Stop } from "@tv/debugger";
import { checkNeeds, noticeText, tuneTo, type Notify, type TelevisionSet } from "@tv/session/core";
import { Listeners, onFile, type Unsubscribe } from "@tv/sim";
import type { VideoSignal } from "@tv/video";
import type { Demo } from "../demo.js";
import { PERFECT_RECEPTION, type Reception } from "./aerial.js";
import { change, readDropped, type DroppedFile, type DroppedFolder, type OpenAs } from "./dropped-files.js";
import { build, demoProgram, onTheAerial, withBoard, type Program, type Setup } from "./setup.js";

/** How a {@link Session} starts. */
export interface SessionOptions {
  /** The part to start with. One that the demo does not have is passed over. */
  readonly part?: string;
  /** The contents of the settings memory; blank by default. */
  readonly eeprom?: Uint8Array;
  /** Perfect by default. */
  readonly reception?: Reception;
  /** The time in the teletext headers at power-on, shown in UTC. */
  readonly clock?: Date;
}

async function firstSetup(demo: Demo, { part, eeprom, clock }: SessionOptions): Promise<Setup> {
  const named = (name?: string): Setup["board"] | undefined => demo.boards.find((board) => board.part === name);
  const board = named(part) ?? named(demo.part) ?? demo.boards[0];
  const program = await demoProgram(demo, board);
  return withBoard(demo, { program, channels: [], eeprom, opening: demo.opening?.bundled, clock }, board);
}

/** Each file is read alone first, so that a bad one is named. */
function symbolsOf({ symbols = [] }: Program): Symbols {
  if (symbols.length > 1) for (const { name, bytes } of symbols) onFile(name, () => new Symbols(bytes));
  return onFile(symbols[0]?.name, () => new Symbols(...symbols.map(({ bytes }) => bytes)));
}

/**
 * A demo's set on the bench, with its channels, the visitor's files and a debugger. It needs no browser.
 * A change that is refused throws an `InputError`, and leaves the set as it was.
 */
export class Session {
  readonly demo: Demo;
  readonly #rebuilt = new Listeners();
  #setup: Setup;
  #reception: Reception;
  #set: TelevisionSet;
  #debugger: Debugger | undefined;

  private constructor(demo: Demo, setup: Setup, { reception = PERFECT_RECEPTION }: SessionOptions) {
    this.demo = demo;
    this.#setup = setup;
    this.#reception = reception;
    this.#set = build(setup, reception);
    this.#attach(symbolsOf(setup.program));
  }

  /** Switches a demo's set on. */
  static async open(demo: Demo, options: SessionOptions = {}): Promise<Session> {
    return new Session(demo, await firstSetup(demo, options), options);
  }

  /** The set, to look at. Each restart makes a new one. */
  get machine(): Machine {
    return this.#set.tv;
  }

  /** Absent for a part without a CPU. Whenever history starts again there is a new one, with the same breakpoints. */
  get debugger(): Debugger | undefined {
    return this.#debugger;
  }

  /** The name of the visitor's firmware, if any, and the text of each C file. */
  get program(): { readonly name?: string; readonly sources: Readonly<Record<string, string>> } {
    return this.#setup.program;
  }

  /** How well the stations come in. */
  get reception(): Reception {
    return this.#reception;
  }

  /** What the set is tuned to, as it leaves the transmitter. */
  get station(): { readonly name: string; readonly signal: VideoSignal } | undefined {
    const { channels, signal } = this.machine.tuner;
    return signal && this.#setup.channels[channels.indexOf(signal)];
  }

  /** Calls `listener` whenever there is a new machine. */
  onRebuilt(listener: () => void): Unsubscribe {
    return this.#rebuilt.add(listener);
  }

  /** Runs for some emulated seconds, and says why if it stops sooner. */
  run(seconds: number): Stop | undefined {
    if (!this.#debugger) this.machine.run({ seconds });
    const stop = this.#debugger?.go("continue", seconds);
    return stop?.reason === "time" ? undefined : stop;
  }

  /** Queues keys, such as `text 1 0 1`. A demo's own handset gets only the keys that it lists. */
  press(keys: string): void {
    const { handset } = this.demo;
    if (!handset) return this.#act((machine) => machine.press(keys));
    const listed = keys.split(" ").filter((key) => handset.keys.includes(key));
    this.#act((machine) => listed.forEach((key) => handset.press(machine, key)));
  }

  /** Keeps a key down, or with none lets go. */
  hold(key?: string): void {
    if (!this.demo.handset) this.#act(({ controls }) => (key ? controls.hold(key) : controls.release()));
  }

  /** Changes the aerial and the tuning. A change of the aerial cannot be rewound, so history starts again. */
  receive(changes: Partial<Reception>): void {
    const reception = { ...this.#reception, ...changes };
    const { noise, echo, echoSeconds } = this.#reception;
    if (reception.noise !== noise || reception.echo !== echo || reception.echoSeconds !== echoSeconds) {
      tuneTo(this.machine, onTheAerial(this.#setup, reception));
      this.#attach(this.#debugger?.symbols);
    }
    this.#reception = reception;
    this.#act(({ tuner }) => tuner.driftHz.set(reception.detuneHz));
  }

  /** Switches off and on again. Only the EEPROM remembers. */
  restart(): void {
    this.#start(this.#present);
  }

  /** Goes back to the demo's own firmware and channels, a blank EEPROM and a good aerial. */
  async reset(): Promise<void> {
    const setup = await firstSetup(this.demo, { part: this.#setup.board.part, clock: this.#setup.clock });
    this.#reception = PERFECT_RECEPTION;
    this.#start(setup);
  }

  /** Restarts with the bundled channels in place of the visitor's signals. Without any, it gives false and does nothing. */
  dropSignals(): boolean {
    const { demo } = this;
    const { channels, board } = this.#setup;
    if (!channels.some((channel) => channel?.kind)) return false;
    this.#start(withBoard(demo, { ...this.#present, channels: [], opening: demo.opening?.bundled }, board));
    return true;
  }

  /** Restarts with another part of the family. The visitor's firmware stays, if it fits. */
  async choosePart(part: string): Promise<void> {
    const board = findBoard(this.demo.boards, part);
    const { program } = this.#setup;
    const own = program.name === undefined ? await demoProgram(this.demo, board) : program;
    this.#start(withBoard(this.demo, { ...this.#present, program: own }, board));
  }

  /**
   * Takes files that came together, all or none. It says what became of each, and then whatever `tv run` would say
   * of them, in which a warning starts with `warning: `.
   */
  async load(files: readonly (DroppedFile | DroppedFolder)[], as: OpenAs = {}): Promise<string[]> {
    const notices: string[] = [];
    const notify: Notify = (notice) => notices.push(noticeText(notice));
    const contents = await readDropped(this.#setup, files, as, notify);
    const { setup, live, notes } = await change(this.demo, this.#present, contents);
    checkNeeds(this.machine, { symbols: contents.symbols?.[0].name }, notify);
    if (live) {
      this.#attach(symbolsOf(setup.program));
      this.#setup = setup;
    } else this.#start(setup, notify);
    return [...notes, ...notices];
  }

  /** The snapshot file of the set as it stands. */
  snapshot(): Promise<Uint8Array> {
    return this.#set.snapshot();
  }

  get #present(): Setup {
    return { ...this.#setup, eeprom: this.machine.eeprom?.bytes };
  }

  #act(action: (machine: Machine) => void): void {
    if (this.#debugger) this.#debugger.act(action);
    else action(this.machine);
  }

  #start(setup: Setup, notify?: Notify): void {
    const symbols = symbolsOf(setup.program);
    this.#set = build(setup, this.#reception, notify);
    this.#setup = { ...setup, snapshot: undefined };
    this.#reception = { ...this.#reception, detuneHz: this.machine.tuner.driftHz.value };
    this.#attach(symbols);
    this.#rebuilt.call();
  }

  /** A breakpoint on a name that the new program lacks is dropped. */
  #attach(symbols: Symbols | undefined): void {
    const earlier = this.#debugger;
    this.#debugger = this.machine.chip.cpu && new Debugger(this.machine, { symbols });
    if (earlier) this.#debugger?.inherit(earlier);
  }
}
