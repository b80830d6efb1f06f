/** What the commands share: the host, the state of the conversation, and the report of each stop. */
import { explainWaits } from "@tv/chassis/waits";
import { InputError, type Unsubscribe } from "@tv/sim";
import type { Debugger, Stop } from "../debugger.js";
import type { Location } from "../symbols/symbols.js";
import type { ConsoleFiles, ConsoleHost } from "./host.js";
import { findingText, instructionText, placeText } from "./text.js";

// Every JavaScript host has it, but the language's own types do not.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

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
  run(context: Context, rest: string): void | Promise<void>;
}

export class Context {
  readonly host: ConsoleHost;
  readonly debug: Debugger;
  /** How far a motion may go when the command does not say. */
  readonly patienceSeconds: number;
  /** The settings memory as the session began. */
  readonly firstEeprom: Uint8Array | undefined;
  /** Breakpoints to delete when they are hit. */
  readonly temporary = new Set<number>();
  /** Expressions to print at each stop, each with the place where it was written. */
  readonly displays: { expression: string; scope: Location }[] = [];
  /** Where a bare `list` goes on. */
  listed: { file: string; line: number } | undefined;
  readonly detach: Unsubscribe | undefined;
  failedAssertions = 0;
  interrupted = false;
  ended = false;
  #findingsTold: number;
  #serial = "";

  constructor(debug: Debugger, host: ConsoleHost, patienceSeconds: number) {
    const { machine } = debug;
    this.host = host;
    this.patienceSeconds = patienceSeconds;
    this.debug = debug;
    this.firstEeprom = machine.eeprom?.bytes.slice();
    this.#findingsTold = machine.findings.length;
    this.detach = machine.terminal?.onReceive((byte) => {
      if (!this.debug.replaying) this.#serial += String.fromCharCode(byte);
    });
  }

  get files(): ConsoleFiles {
    if (!this.host.files) throw new InputError("files cannot be read or written from this console");
    return this.host.files;
  }

  writeText(name: string, text: string): void {
    this.files.write(name, new TextEncoder().encode(text));
  }

  say(lines: string | readonly string[]): void {
    for (const line of [lines].flat()) this.host.print(line.replaceAll("\t", "    "));
  }

  /** Lets Ctrl-C be heard, and shows the whole lines that the UART has sent. */
  async breathe(): Promise<void> {
    await this.host.pause?.();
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
    if (stop.reason === "time") this.say(this.waits());
    if ("id" in stop && this.temporary.delete(stop.id)) debug.remove(stop.id);
    this.sayPlace(asCode);
    for (const { expression, scope } of this.displays) this.#display(expression, scope);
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

  /** What the firmware has been waiting for in vain, since the last move back in time. */
  waits(): string[] {
    const { machine, symbols } = this.debug;
    const place = (address: number): string => placeText(symbols.locate({ address, bank: machine.chip.cpu?.bank }));
    return explainWaits(machine, place).map(({ message }) => `Waiting: ${message}`);
  }

  sayFindings(from: number): void {
    if (this.debug.machine.findings.length > from) this.say(this.debug.inspect.findings().slice(from).map(findingText));
  }

  sourceLine({ file, line = 1 }: Pick<Location, "file" | "line">): string | undefined {
    const text = file === undefined ? undefined : this.host.source?.(file)?.at(line - 1);
    return text === undefined ? undefined : `${String(line).padEnd(6)}${text}`;
  }

  #reason(stop: Stop): string[] {
    switch (stop.reason) {
      case "breakpoint":
        return [`Breakpoint ${stop.id}`];
      case "watchpoint": {
        const { text, i2c } = this.debug.breakpoints.find(({ id }) => id === stop.id) ?? {};
        if (i2c) return [`Breakpoint ${stop.id}: ${stop.value}`];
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

  #display(expression: string, scope: Location): void {
    try {
      this.say(`${expression} = ${this.debug.inspect.evaluate(expression, scope).text}`);
    } catch (error) {
      // A local is shown only within its function.
      if (!(error instanceof InputError)) throw error;
    }
  }

  #flushSerial(count: number): void {
    if (count > 0) this.say(this.#serial.slice(0, count).replace(/\r|\n$/g, ""));
    this.#serial = this.#serial.slice(count);
  }
}
