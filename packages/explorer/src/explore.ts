/** What firmware with no source needs of a set, and what its keys do: found by trying everything from a snapshot. */
import { createBroadcast } from "@tv/broadcast";
import {
  Machine,
  REMOTE_PROTOCOLS,
  teletextSignal,
  type Board,
  type MachineOptions,
  type SetDescription,
} from "@tv/chassis";
import { checkArgument, hex, InputError } from "@tv/sim";
import { Keyboard, KeySearch, type FoundKey, type Learn } from "./keys.js";
import { Lab, Stopped, type Booted, type ExplorationProgress } from "./lab.js";
import { nameKeys, namePanel, pictureControlsOf } from "./naming.js";
import { findOtherAddresses } from "./other-addresses.js";
import { IDLE_VOLTS, panelKeyOf, PanelSearch, type FoundPanelKey } from "./panel.js";
import { decodedProtocol, findRemote, heededPins, type FoundRemote } from "./remote.js";
import { SequenceSearch, type FoundSequence } from "./sequences.js";
import { Settler } from "./settle.js";
import { overDefaults, storedBytes, type StoredByte } from "./stored.js";
import { findTuning } from "./tuning.js";

/** How long a key is down: for one frame, or for the two that some firmware wants alike. */
const PRESS_SECONDS = { usual: 0.1, long: 0.2 };
/** Each device that only a key makes the firmware call starts the search for keys again. */
const MOST_RESTARTS = 6;
const MOST_JUMPERS = 3;

/** What to explore. The members of `set` are taken as known; all others are looked for. */
export interface ExploreOptions extends MachineOptions {
  /** What the settings memory holds at first. */
  readonly eeprom?: Uint8Array;
  /** The most keys in a sequence; 8 by default, and 1 tries none. */
  readonly depth?: number;
  /** Seconds of real time after which it stops with what is known; 100 by default. */
  readonly limitSeconds?: number;
  /** Awaited before each trial. */
  readonly onProgress?: (progress: ExplorationProgress) => void | Promise<void>;
  /** Stops it as the time limit does. */
  readonly signal?: { readonly aborted: boolean };
}

/** What an exploration found. */
export interface Exploration {
  readonly part: string;
  /** The whole set, and for `writeSetFile` the reason for each guess. */
  readonly set: SetDescription;
  readonly comments: Readonly<Record<string, string>>;
  readonly remote: (FoundRemote & { readonly keys: Readonly<Record<string, number | string>> }) | null;
  readonly keys: readonly (FoundKey & { readonly name: string })[];
  readonly panel: readonly (FoundPanelKey & { readonly name: string })[];
  readonly sequences: readonly FoundSequence[];
  readonly eeprom: readonly StoredByte[];
  /** What was looked for and not found, and what the firmware still waits for. */
  readonly notFound: readonly string[];
  /** False if the time ran out. */
  readonly complete: boolean;
  readonly trials: number;
}

class Explorer {
  readonly #lab: Lab;
  readonly #settler: Settler;
  #remote: FoundRemote | undefined;
  #pressSeconds = PRESS_SECONDS.usual;
  #heeded: string[] = [];
  #keys: KeySearch | undefined;
  #otherKeys: FoundKey[] = [];
  #sequences: SequenceSearch | undefined;
  readonly #panel: FoundPanelKey[] = [];

  constructor(lab: Lab) {
    this.#lab = lab;
    this.#settler = new Settler(lab);
  }

  async run(analogue: readonly string[], depth: number): Promise<void> {
    const lab = this.#lab;
    const taken = [lab.given.afc, lab.given.panel?.pin, ...Object.keys(lab.given.pins ?? {})].map((pin) =>
      pin?.toUpperCase(),
    );
    const inputs = analogue.filter((pin) => !taken.includes(pin));
    for (const pin of inputs) this.#settler.hold(pin, IDLE_VOLTS, "");
    let booted = await this.#settle();
    await findTuning(lab, booted, inputs);
    booted = await this.#settle();
    booted = await this.#findRemoteWithJumpers(booted);
    const keyboard = this.#keyboard();
    for (let restarts = 0; keyboard && restarts <= MOST_RESTARTS; restarts++) {
      const { bench } = (booted = await this.#settle());
      this.#keys = new KeySearch(lab, booted, keyboard);
      const learn: Learn = (outcome, how) => restarts < MOST_RESTARTS && this.#settler.learn(bench, outcome, how);
      if (await this.#keys.run(learn)) break;
    }
    if (lab.given.panel === undefined) await this.#findPanel(booted, inputs);
    if (!keyboard || !this.#remote || !this.#keys) return;
    const { keys, singled } = this.#keys;
    const { addressBits } = REMOTE_PROTOCOLS[this.#remote.protocol];
    this.#otherKeys = await findOtherAddresses(
      lab,
      booted,
      keyboard,
      addressBits,
      [...singled].filter((it) => !keys.has(it)),
    );
    if (depth < 2) return;
    this.#sequences = new SequenceSearch(lab, booted, keyboard, depth);
    await this.#sequences.run([...this.#keys.noticed]);
  }

  result(complete: boolean): Exploration {
    const lab = this.#lab;
    const tried = [...(this.#keys?.keys.values() ?? [])].sort((a, b) => a.command - b.command);
    const rebased = overDefaults(tried);
    const found = [...tried, ...this.#otherKeys].map(rebased).filter(({ effects }) => effects.length > 0);
    const names = this.#remote && nameKeys(this.#remote, found);
    const keys = found.map((key, index) => ({ name: names?.[index] ?? "", ...key }));
    const commands = Object.fromEntries(
      keys.map(({ name, address, command }) => [name, address === undefined ? command : `${address}:${command}`]),
    );
    const remote = this.#remote ? { ...this.#remote, keys: commands } : null;
    const panel = namePanel(this.#panel.map(rebased), keys);
    const sequences = (this.#sequences?.found ?? []).map(rebased).sort((a, b) => Number(b.isCode) - Number(a.isCode));
    this.#describe(remote, panel, [...keys, ...sequences]);
    const { set, comments, trials, board } = lab;
    const notFound = this.#notFound(complete, panel);
    return {
      part: board.part,
      set,
      comments,
      remote,
      keys,
      panel,
      sequences,
      eeprom: storedBytes(keys.filter(({ address }) => address === undefined)),
      notFound,
      complete,
      trials,
    };
  }

  #settle(): Promise<Booted> {
    return this.#settler.settle(async (booted, pin) => {
      if (this.#lab.set.remote) return false;
      this.#adopt(await findRemote(this.#lab, booted, [pin], { seconds: this.#pressSeconds }, false));
      return this.#remote?.pin === pin;
    });
  }

  #freePins({ bench }: Booted): string[] {
    const { buses, controls, terminal, set } = bench.tv;
    const used = [...buses.flatMap(({ scl, sda }) => [scl, sda]), ...controls.pins, terminal?.rxd, terminal?.txd];
    const isHeld = (pin: string): boolean =>
      typeof set.pins?.[pin] === "number" || this.#lab.given.pins?.[pin] !== undefined;
    return bench.pins.filter((pin) => !used.some((it) => it?.name === pin) && !isHeld(pin) && pin !== set.afc);
  }

  #adopt(remote: FoundRemote | undefined): void {
    if (!remote) return;
    this.#remote = remote;
    this.#lab.found = { ...this.#lab.found, remote: { ...remote, keys: {} } };
    this.#settler.release(remote.pin);
  }

  /** Firmware that heeds no remote control may not have got past a jumper. */
  async #findRemoteWithJumpers(first: Booted): Promise<Booted> {
    const lab = this.#lab;
    if (await this.#findRemote(first)) return first;
    const [heeded, without] = [this.#heeded, lab.found];
    let booted = first;
    for (let jumpers = 0; jumpers < MOST_JUMPERS; jumpers++) {
      // Firmware that decodes frames has started, and its receiver's pin would pass for a jumper.
      this.#adopt(await decodedProtocol(lab, booted, this.#heeded, this.#pressSeconds));
      if (this.#remote || !(await this.#settler.tryJumpers(booted, this.#freePins(booted)))) break;
      booted = await this.#settle();
      if (await this.#findRemote(booted)) return booted;
    }
    if (this.#remote || booted.code.size >= 2 * first.code.size) return booted;
    [this.#heeded, lab.found] = [heeded, without];
    return first;
  }

  async #findRemote(booted: Booted): Promise<boolean> {
    const lab = this.#lab;
    const { remote } = booted.bench.tv.set;
    if (lab.given.remote && remote) {
      const { pin = "", protocol = "rc5", address = 0 } = remote;
      this.#remote = { pin, protocol: protocol.toLowerCase(), address: Number(address) };
    }
    if (this.#remote || lab.given.remote === null) return true;
    lab.doing = "looking for the receiver's pin";
    const pins = (this.#heeded = await heededPins(lab, booted, this.#freePins(booted)));
    for (const thorough of [false, true]) {
      for (const seconds of Object.values(PRESS_SECONDS)) {
        this.#adopt(await findRemote(lab, booted, pins, { seconds }, thorough));
        this.#pressSeconds = this.#remote ? seconds : PRESS_SECONDS.usual;
        if (this.#remote) return true;
        if (thorough) break;
      }
      for (const pin of thorough ? [] : pins.slice(0, 2)) {
        const idlingLow = await lab.boot({ pins: { ...lab.set.pins, [pin]: 0 } });
        this.#adopt(await findRemote(lab, idlingLow, [pin], { seconds: this.#pressSeconds, inverted: true }, false));
        if (this.#remote) return true;
      }
    }
    return false;
  }

  #keyboard(): Keyboard | undefined {
    const remote = this.#remote;
    return (
      remote && new Keyboard(remote.address, 2 ** REMOTE_PROTOCOLS[remote.protocol].commandBits, this.#pressSeconds)
    );
  }

  async #findPanel(booted: Booted, inputs: readonly string[]): Promise<void> {
    const search = new PanelSearch(this.#lab, booted);
    const free = this.#freePins(booted);
    for (const pin of inputs.filter((it) => free.includes(it) && !booted.bench.hasRead(it)))
      this.#panel.push(...(await search.ladder(pin)));
    this.#panel.push(...(await search.switches(free)));
  }

  #describe(
    remote: Exploration["remote"],
    panel: Exploration["panel"],
    all: Parameters<typeof pictureControlsOf>[0],
  ): void {
    const lab = this.#lab;
    const ladder = panel.find(({ volts }) => volts)?.pin;
    const picture = pictureControlsOf(all);
    for (const [pin, value] of Object.entries(lab.found.pins ?? {}))
      if (value === IDLE_VOLTS) this.#settler.release(pin);
    if (remote) {
      const keys = Object.entries(remote.keys).map(([name, command]) => [
        name,
        typeof command === "number" ? `0x${hex(command)}` : command,
      ]);
      lab.found = { ...lab.found, remote: { ...remote, keys: Object.fromEntries(keys) as Record<string, string> } };
      const held =
        this.#pressSeconds > PRESS_SECONDS.usual ? " It wants a frame twice: hold its keys, as KEY*200ms." : "";
      lab.comments.remote = `The firmware acts on this protocol and address. The keys' names are guesses.${held}`;
    }
    if (panel.length > 0) {
      const keys = Object.fromEntries(panel.map((key) => [key.name, panelKeyOf(key, ladder)]));
      lab.found = { ...lab.found, panel: { ...(ladder && { pin: ladder, idle: IDLE_VOLTS }), keys } };
      lab.comments.panel =
        "Each does something. A voltage is the middle of the range that the firmware takes for its key.";
    }
    if (picture) {
      lab.found = { ...lab.found, picture };
      lab.comments.picture = "Each of these PWMs moves while the screen names its control.";
    }
    for (const member of Object.keys(lab.given)) delete lab.comments[member];
  }

  #notFound(complete: boolean, panel: Exploration["panel"]): string[] {
    const { set, given, doing } = this.#lab;
    if (!complete) return [`It stopped while ${doing}, so the rest is not known; allow it more time.`];
    const heeded =
      this.#heeded.length > 0
        ? `Pulses on ${this.#heeded.join(", ")} reach new code, but no known protocol does anything there; check the crystal`
        : "Pulses on no pin reach new code";
    const lacks = [
      [!this.#remote && given.remote !== null, `No remote control. ${heeded}.`],
      [
        this.#remote && this.#keys?.keys.size === 0,
        "No command that does anything to be seen, so the handset's address is not known.",
      ],
      [panel.length === 0 && given.panel === undefined, "No panel keys."],
      [!set.i2c?.length, "No I2C device."],
      [
        this.#sequences && !this.#sequences.found.some(({ isCode }) => isCode),
        "No code of several keys, such as a service menu has.",
      ],
    ] as const;
    const waits = this.#settler.waits.filter(({ pins }) => !pins.some((pin) => this.#settler.moving.has(pin)));
    return [...lacks.filter(([is]) => is).map(([, text]) => text), ...waits.map(({ message }) => `Still, ${message}.`)];
  }
}

/** Runs firmware in a set with nothing on it, and finds what it needs and what its keys do. */
export async function explore(board: Board, options: ExploreOptions): Promise<Exploration> {
  checkArgument(typeof board?.wire === "function", "explore takes a board", board);
  checkArgument(options?.firmware !== undefined, "explore takes options with firmware", options);
  const { eeprom, depth = 8, limitSeconds = 100, onProgress, signal, ...machine } = options;
  checkArgument(depth >= 1 && limitSeconds > 0, "depth and limitSeconds are numbers above 0", options);
  const { chip } = new Machine(board, machine);
  if (!chip.cpu) throw new InputError(`the ${board.part} has no CPU, and so no firmware to explore`);
  // Teletext keys do nothing without pages.
  if (chip.display && board.standard.lines === 625) machine.input ??= teletextSignal(createBroadcast());
  const explorer = new Explorer(new Lab({ board, machine, eeprom, limitSeconds, onProgress, signal }));
  try {
    await explorer.run(Object.keys(chip.analogInputs ?? {}), depth);
    return explorer.result(true);
  } catch (error) {
    if (error instanceof Stopped) return explorer.result(false);
    throw error;
  }
}
