import { Debugger, type Location, type Stop } from "@tv/debugger";
import { setImmediate } from "node:timers/promises";
import { isInputError } from "../io/errors.js";
import { print } from "../io/output.js";
import { printable } from "../io/terminal.js";
import type { TelevisionSet } from "../set.js";
import type { Program } from "./program.js";
import { findingText, instructionText, placeText } from "./text.js";

/** Emulated time between looks at the keyboard. */
const SLICE_SECONDS = 0.05;

/** One of the debugger's commands. */
export interface DebugCommand {
  /** Its name, and then its short forms. */
  readonly names: readonly string[];
  readonly usage?: string;
  readonly about: string;
  /** Whether an empty line at a terminal gives it again. */
  readonly repeats?: boolean;
  run(session: Session, rest: string): void | Promise<void>;
}

/** What the commands share. */
export class Session {
  readonly set: TelevisionSet;
  readonly program: Program;
  readonly debug: Debugger;
  /** How far a motion may go when the command does not say. */
  readonly patienceSeconds: number;
  /** The settings memory as the session began. */
  readonly firstEeprom: Uint8Array | undefined;
  /** Breakpoints to delete when they are hit. */
  readonly temporary = new Set<number>();
  /** Expressions to print at each stop. */
  readonly displays: string[] = [];
  /** Where a bare `list` goes on. */
  listed: { file: string; line: number } | undefined;
  interrupted = false;
  ended = false;
  #findingsTold: number;
  #serial = "";

  constructor(set: TelevisionSet, program: Program, patienceSeconds: number) {
    const { machine } = set;
    this.set = set;
    this.program = program;
    this.patienceSeconds = patienceSeconds;
    this.debug = new Debugger(machine, { symbols: program.symbols });
    this.firstEeprom = machine.eeprom?.bytes.slice();
    this.#findingsTold = machine.findings.length;
    machine.chip.serial?.onTransmit((byte) => {
      if (!this.debug.replaying) this.#serial += String.fromCharCode(byte);
    });
  }

  say(lines: string | readonly string[]): void {
    for (const line of [lines].flat()) print(printable(line.replaceAll("\t", "    ")));
  }

  /** Lets Ctrl-C be heard, and shows the whole lines that the UART has sent. */
  async breathe(): Promise<void> {
    await setImmediate();
    this.#flushSerial(this.#serial.lastIndexOf("\n") + 1);
  }

  /** Runs a motion in slices until it ends, has gone `seconds` either way, or is interrupted. */
  async move(start: (seconds: number) => Stop, seconds = this.patienceSeconds): Promise<Stop> {
    const { clock } = this.debug.machine.circuit;
    const origin = clock.now;
    const left = (): number => (clock.ticks(seconds) - Math.abs(clock.now - origin)) / clock.hz;
    let stop = start(Math.min(seconds, SLICE_SECONDS));
    while (stop.reason === "time" && left() > 0 && !this.interrupted) {
      await this.breathe();
      stop = this.debug.resume(Math.min(left(), SLICE_SECONDS));
    }
    return stop;
  }

  /** Tells what happened on the way, why the machine stopped, and where it is. */
  report(stop: Stop, { asCode = false } = {}): void {
    const { debug } = this;
    const { findings } = debug.machine;
    this.#flushSerial(this.#serial.length);
    this.sayFindings(this.#findingsTold);
    this.#findingsTold = findings.length;
    this.say(this.#reason(stop));
    if ("id" in stop && this.temporary.delete(stop.id)) debug.remove(stop.id);
    this.sayPlace(asCode);
    for (const expression of this.displays) this.#display(expression);
  }

  sayPlace(asCode = false): void {
    const { inspect, machine } = this.debug;
    const { location } = inspect;
    const { field, line } = machine.raster;
    this.listed = undefined;
    this.say(
      `${placeText(location)}  [${machine.seconds.toFixed(6)} s, cycle ${machine.cycles}, field ${field} line ${line}]`,
    );
    const source = this.sourceLine(location);
    if (source !== undefined) this.say(source);
    if (source === undefined || asCode) this.say(instructionText(inspect.disassemble(1)[0], true));
  }

  sayFindings(from: number): void {
    const { machine, symbols } = this.debug;
    this.say(machine.findings.slice(from).map((it) => findingText(it, symbols.locate({ address: it.pc }))));
  }

  sourceLine({ file, line = 1 }: Pick<Location, "file" | "line">): string | undefined {
    const text = file === undefined ? undefined : this.program.source(file)?.at(line - 1);
    return text === undefined ? undefined : `${String(line).padEnd(6)}${text}`;
  }

  #reason(stop: Stop): string[] {
    switch (stop.reason) {
      case "breakpoint":
        return [`Breakpoint ${stop.id}`];
      case "watchpoint": {
        const text = this.debug.breakpoints.find(({ id }) => id === stop.id)?.text;
        const change = stop.before === stop.value ? `= ${stop.value}` : `${stop.before} -> ${stop.value}`;
        return [`Watchpoint ${stop.id}: ${text} ${change}, by ${placeText(stop.by)}`];
      }
      case "time":
        return [this.interrupted ? "Interrupted" : "The time is up"];
      case "start":
        return ["This is the start of the history"];
      default:
        return [];
    }
  }

  #display(expression: string): void {
    try {
      this.say(`${expression} = ${this.debug.inspect.evaluate(expression).text}`);
    } catch (error) {
      // A local is shown only within its function.
      if (!isInputError(error)) throw error;
    }
  }

  #flushSerial(count: number): void {
    if (count > 0) this.say(this.#serial.slice(0, count).replace(/\r|\n$/g, ""));
    this.#serial = this.#serial.slice(count);
  }
}
