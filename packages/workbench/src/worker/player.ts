/** Plays a session in real time, and does what the page asks of it. */
import type { Breakpoint, Location, Motion, StepKind, Stop } from "@tv/debugger";
import { messageOf } from "../message-of.js";
import type { Folder } from "../page/dropped.js";
import { screenWords } from "../screen-words.js";
import type { Reception } from "../session/aerial.js";
import type { OpenAs } from "../session/dropped-files.js";
import { keyLayout, type KeyLayout } from "../session/keys.js";
import type { Session } from "../session/session.js";
import { culpritOf } from "../session/views/code.js";
import { dropped } from "./browser-files.js";
import { Downloads } from "./downloads.js";
import { Instruments } from "./instruments.js";
import { Outputs, type Audience } from "./outputs.js";
import { Pace } from "./pace.js";
import { Terminal } from "./terminal.js";
import { WaitWatch } from "./wait-watch.js";

/** How much is run between looks at the page's messages, in real seconds. */
const SLICE_SECONDS = 0.02;
/** A set that is later than this leaves frames out, but shows at least one in each `LONGEST_BLANK_SECONDS`. */
const LATE_SECONDS = 0.15;
const LONGEST_BLANK_SECONDS = 0.2;

/** How the set stands. */
export interface Status {
  readonly part: string;
  readonly about: string;
  readonly lines: 525 | 625;
  readonly has: Readonly<
    Record<"cpu" | "registers" | "eeprom" | "i2c" | "aerial" | "screen" | "terminal" | "controls" | "tips", boolean>
  >;
  /** Absent for a set without sound. */
  readonly soundRate?: number;
  readonly state: "off" | "paused" | "playing" | "stepping";
  readonly speed: number;
  readonly measured: Pace["measured"];
  readonly seconds: number;
  readonly cycles: number;
  readonly beam: { readonly field: number; readonly line: number };
  /** The earliest and the latest time that can be gone to. */
  readonly history: { readonly start: number; readonly end: number };
  readonly text: readonly string[];
  readonly standby: boolean;
  readonly keys: KeyLayout;
  readonly tips: readonly { readonly text: string; readonly keys: string }[];
  readonly isDemosOwn: boolean;
  readonly hasFirstSettings: boolean;
  /** What the firmware is waiting for. */
  readonly waits: readonly string[];
  readonly station?: string;
  readonly tunedHz: number;
  readonly reception: Reception;
  readonly firmware?: string;
  /** Counts the changes of firmware, symbols and character ROM. */
  readonly edition: number;
  /** The EEPROM to store. */
  readonly settings?: Uint8Array;
  /** Whether the symbols have lines of C. */
  readonly hasLines: boolean;
  readonly location?: Location;
  readonly stop?: Stop;
  /** The instruction that a watchpoint or a finding stopped the set for, and the variable that it reached. */
  readonly culprit?: { readonly location: Location; readonly variable?: string };
  readonly breakpoints: readonly Breakpoint[];
  readonly findings: number;
  readonly stopsOnFindings: boolean;
  readonly vcd: Downloads["vcd"];
}

export class Player {
  readonly session: Session;
  readonly instruments: Instruments;
  readonly downloads: Downloads;
  readonly outputs: Outputs;
  readonly terminal: Terminal;
  readonly #audience: Audience;
  readonly #pace = new Pace();
  /** A timer's shortest wait is 4 ms, which a late set cannot spare. */
  readonly #soon = new MessageChannel();
  readonly #waits: WaitWatch;
  #keys: KeyLayout;
  #state: Status["state"] = "playing";
  #scheduled = false;
  #stop: Stop | undefined;
  #edition = 0;
  #stopsOnFindings = false;

  constructor(session: Session, audience: Audience) {
    this.session = session;
    this.instruments = new Instruments(session, {
      paused: () => this.#state === "paused",
      changed: () => this.#state === "paused" && this.outputs.showStill(),
    });
    this.terminal = new Terminal(session);
    this.downloads = new Downloads(session);
    this.outputs = new Outputs(session, audience, () => this.#pace.showedFrame());
    this.#audience = audience;
    this.#soon.port1.onmessage = () => this.#turn();
    this.#waits = new WaitWatch(session);
    const keys = (): KeyLayout => keyLayout(session.demo, session.machine, session.program.name === undefined);
    this.#keys = keys();
    session.onRebuilt(() => {
      this.#keys = keys();
      this.#edition++;
      this.outputs.lastFrameSeconds = 0;
      this.#enter(this.#state === "paused" ? "paused" : "playing");
    });
    this.#enter("playing");
  }

  status(): Status {
    const {
      machine,
      debugger: debug,
      station,
      reception,
      program,
      demo,
      tips,
      isDemosOwn,
      hasFirstSettings,
    } = this.session;
    const { board, chip, raster, seconds, cycles } = machine;
    return {
      part: board.part,
      about: board.about,
      lines: raster.standard.lines,
      has: {
        cpu: !!debug,
        registers: machine.circuit.spaces.some(({ registers }) => registers.length > 0),
        eeprom: !!machine.eeprom,
        i2c: !!debug && !!machine.i2c,
        aerial: !board.takesFiles && (!!machine.screen || machine.uses("video", "tuner", "input")),
        screen: !!machine.screen,
        tips: demo.tips !== undefined,
        terminal: !!machine.terminal,
        controls: machine.controls.present,
      },
      soundRate: chip.sound?.rate,
      state: this.#state,
      speed: this.#pace.speed,
      measured: this.#pace.measured,
      seconds,
      cycles,
      beam: { field: raster.field, line: raster.line },
      history: { start: debug?.history.start ?? 0, end: debug?.history.end ?? seconds },
      text: this.#state === "off" ? [] : screenWords(machine),
      standby: program.name === undefined && !!demo.standbyPin && !machine.pins.pin(demo.standbyPin).level,
      keys: this.#keys,
      tips: tips.map(({ text, keys }) => ({ text, keys })),
      isDemosOwn,
      hasFirstSettings,
      waits: this.#waits.messages,
      station: station?.name,
      tunedHz: machine.tuner.hz,
      reception,
      firmware: program.name,
      edition: this.#edition,
      settings: this.session.settings,
      hasLines: (debug?.symbols.files.length ?? 0) > 0,
      location: debug?.inspect.location,
      stop: this.#stop,
      culprit: debug && this.#stop && culpritOf(debug, this.#stop),
      breakpoints: debug?.breakpoints ?? [],
      findings: machine.findings.length,
      stopsOnFindings: this.#stopsOnFindings,
      vcd: this.downloads.vcd,
    };
  }

  power(on: boolean): void {
    if (on) this.session.restart();
    else this.#enter("off");
  }

  pause(paused: boolean): void {
    if (this.#state !== "off") this.#enter(paused ? "paused" : "playing");
  }

  /** A tip plays even if the set was off or paused. */
  showTip(text: string): void {
    this.session.showTip(text);
    this.#enter("playing");
  }

  setSpeed(speed: number): void {
    this.#pace.restart(speed);
  }

  stopOnFindings(stop: boolean): void {
    this.#stopsOnFindings = stop;
  }

  /** Starts a step. A long one goes on by itself, until it ends or the set is paused. */
  step(motion: Motion): void {
    if (this.#state === "off") return;
    this.#moved(this.session.debugger?.go(motion, SLICE_SECONDS));
  }

  stepBack(motion: StepKind | "continue"): void {
    if (this.#state === "off") return;
    this.#beforeRewind();
    this.#moved(this.session.debugger?.goBack(motion, SLICE_SECONDS));
  }

  seek(seconds: number): void {
    if (this.#state === "off") return;
    this.#beforeRewind();
    this.#moved(this.session.debugger?.seek(seconds));
  }

  async load(files: readonly (File | Folder)[], as: OpenAs): Promise<string[]> {
    const notes = await this.session.load(await Promise.all(files.map(dropped)), as);
    this.#edition++;
    return notes;
  }

  #beforeRewind(): void {
    this.downloads.endVcd();
    this.outputs.draw(false);
  }

  #moved(stop: Stop | undefined): void {
    if (stop?.reason === "time") this.#enter("stepping");
    else this.#enter("paused", stop);
  }

  #enter(state: Status["state"], stop?: Stop): void {
    this.#state = state;
    this.#stop = stop;
    this.#pace.restart();
    if (state === "paused") this.outputs.showStill();
    this.#schedule(0);
  }

  #schedule(seconds: number): void {
    if (this.#scheduled || this.#state === "off" || this.#state === "paused") return;
    this.#scheduled = true;
    if (seconds > 0) setTimeout(() => this.#turn(), 1000 * seconds);
    else this.#soon.port2.postMessage(0);
  }

  #turn(): void {
    this.#scheduled = false;
    try {
      this.session.debugger?.stopOnFindings(this.#stopsOnFindings);
      if (this.#state === "stepping") this.#moved(this.session.debugger?.resume(SLICE_SECONDS));
      else if (this.#state === "playing") this.#play();
      this.downloads.endVcdIfFull();
    } catch (error) {
      // A recording is read as it plays, so damage deep inside it shows only now.
      const cause = messageOf(error);
      const name = this.session.station?.name;
      this.#state = "off";
      const recovered = this.session.dropSignals();
      void this.#audience.fail(
        recovered
          ? `${name ?? "A signal"}: ${cause}. The bundled channels are back.`
          : `The set has stopped: ${cause}.`,
      );
    }
  }

  #play(): void {
    const { machine } = this.session;
    const pace = this.#pace;
    const before = machine.seconds;
    const blank = Math.abs(before - this.outputs.lastFrameSeconds) / pace.speed;
    this.outputs.draw(pace.lag < LATE_SECONDS || blank > LONGEST_BLANK_SECONDS);
    const stop = this.session.run(SLICE_SECONDS * pace.speed);
    pace.ran(machine.seconds - before);
    if (stop) return this.#enter("paused", stop);
    this.#waits.look();
    this.#schedule(-pace.lag);
  }
}
