import { findBoard, type Machine } from "@tv/chassis";
import { explainWaits } from "@tv/chassis/waits";
import { Debugger, Symbols, type Stop } from "@tv/debugger";
import { checkNeeds, noticeText, tuneTo, type Notify, type TelevisionSet } from "@tv/session/core";
import { hex, InputError, Listeners, onFile, type Unsubscribe } from "@tv/sim";
import type { VideoSignal } from "@tv/video";
import type { Demo, DemoTip } from "../demo.js";
import { PERFECT_RECEPTION, type Reception } from "./aerial.js";
import { change, readDropped, type DroppedFile, type DroppedFolder, type OpenAs } from "./dropped-files.js";
import { pressKeys } from "./keys.js";
import { build, demoProgram, isDemosOwn, onTheAerial, withBoard, type Program, type Setup } from "./setup.js";
import { playTip, tipsFor } from "./tips.js";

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

/** Whether the firmware or the wiring is not the demo's. */
const isForeign = ({ program, description }: Setup): boolean => program.name !== undefined || description !== undefined;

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
  /** The visitor's settings, while the set's EEPROM holds others: a tip's, or those of the visitor's own firmware. */
  #aside: { readonly eeprom?: Uint8Array; readonly until: "key" | "restart" | "demo" } | undefined;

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

  /** Whether the firmware, the wiring and the signals are all the demo's. */
  get isDemosOwn(): boolean {
    return isDemosOwn(this.#setup);
  }

  /** The demo's tips that this part can show. */
  get tips(): readonly DemoTip[] {
    return tipsFor(this.demo, this.#setup);
  }

  /** The EEPROM to remember for the next visit. What a tip or the visitor's own firmware wrote is not in it. */
  get settings(): Uint8Array | undefined {
    return this.#aside ? this.#aside.eeprom : this.machine.eeprom?.bytes;
  }

  /** Whether a tip has had to put the visitor's settings aside, until the next restart. */
  get hasFirstSettings(): boolean {
    return this.#aside?.until === "restart";
  }

  /** What the visitor's firmware, or any firmware in the visitor's set, is waiting for. It may take a tenth of a second. */
  waits(): string[] {
    const debug = this.#debugger;
    if (!debug || !isForeign(this.#setup)) return [];
    const place = (address: number): string => {
      const { function: name, file, line } = debug.symbols.locate({ address, bank: debug.inspect.location.bank });
      return [`${hex(address, 4)}H`, name && `in ${name}`, file && `(${file}:${line})`].filter(Boolean).join(" ");
    };
    // Waiting for the visitor to type is what firmware with a terminal does.
    return explainWaits(this.machine, place)
      .filter(({ kind }) => kind !== "serial")
      .map(({ message }) => message);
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
    this.#act((machine) => pressKeys(this.demo, machine, keys));
    if (this.#aside?.until === "key") this.#aside = undefined;
  }

  /** Plays the tip with this text, on a clean signal. What it sets is kept only if the visitor goes on from there. */
  showTip(text: string): void {
    const tip = this.tips.find((it) => it.text === text);
    if (!tip) throw new InputError(`this set has no tip "${text}"`);
    if (!tip.shows) return this.press(tip.keys);
    const eeprom = this.settings;
    const setup = { ...this.#setup, eeprom };
    const [usual, isShown] = playTip(this.demo, setup, tip);
    const [set] = isShown ? [usual] : playTip(this.demo, { ...setup, eeprom: undefined }, tip);
    this.#start(setup, undefined, set);
    this.#reception = { ...this.#reception, noise: 0, echo: 0 };
    this.#aside = { eeprom, until: isShown ? "key" : "restart" };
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

  /** Goes back to the demo's own firmware, wiring and channels, with the visitor's settings. */
  async dropFiles(): Promise<void> {
    const { board, clock } = this.#setup;
    this.#start(await firstSetup(this.demo, { part: board.part, clock, eeprom: this.settings }));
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
    this.#start(withBoard(this.demo, { ...this.#present, program: own, made: undefined }, board));
  }

  /**
   * Takes files that came together, all or none. It says what became of each, and then whatever `tv run` would say
   * of them, in which a warning starts with `warning: `.
   */
  async load(files: readonly (DroppedFile | DroppedFolder)[], as: OpenAs = {}): Promise<string[]> {
    const notices: string[] = [];
    const notify: Notify = (notice) => notices.push(noticeText(notice));
    const contents = await readDropped(this.demo, this.#setup, files, as, notify);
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
    return { ...this.#setup, eeprom: isForeign(this.#setup) ? this.machine.eeprom?.bytes : this.settings };
  }

  #act(action: (machine: Machine) => void): void {
    if (this.#debugger) this.#debugger.act(action);
    else action(this.machine);
  }

  #start(setup: Setup, notify?: Notify, set = build(setup, this.#reception, notify)): void {
    const symbols = symbolsOf(setup.program);
    this.#aside = isForeign(setup) ? { eeprom: this.settings, until: "demo" } : undefined;
    this.#set = set;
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
