/** Runs the machine in slices between the editor's requests, and tells the editor what happens. */
import { explainWaits } from "@tv/chassis/waits";
import { InputError } from "@tv/sim";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { findingText, placeText } from "../console/text.js";
import type { Debugger, Motion, Stop } from "../debugger.js";
import type { StepKind } from "../stepping.js";
import type { BreakpointLists } from "./breakpoint-lists.js";
import type { Sources } from "./places.js";

export const THREAD = 1;

/** Emulated time between looks at the editor's requests. */
const SLICE_SECONDS = 0.02;
/** A set that has fallen further behind the clock than this does not hurry to catch up. */
const MOST_LAG_MILLISECONDS = 200;

export interface Surroundings {
  readonly debug: Debugger;
  readonly sources: Sources;
  readonly breakpoints: BreakpointLists;
  /** Whether running on keeps to the clock. */
  readonly realTime: boolean;
  readonly event: (name: string, body?: object) => void;
  readonly wait: (milliseconds: number) => Promise<void>;
}

type Why = Omit<DebugProtocol.StoppedEvent["body"], "threadId">;

export class Execution {
  /** The finding that the machine stands at. */
  finding: { rule: string; message: string } | undefined;
  readonly #around: Surroundings;
  /** Stands for the motion that is under way, which ends when it finds itself replaced. */
  #motion: object | undefined;
  #serial = "";
  #findingsTold = 0;
  readonly #waitsTold = new Set<string>();

  constructor(around: Surroundings) {
    const { debug } = (this.#around = around);
    debug.machine.terminal?.onReceive((byte) => debug.replaying || (this.#serial += String.fromCharCode(byte)));
  }

  get running(): boolean {
    return this.#motion !== undefined;
  }

  go(motion: Motion): void {
    this.#start(() => this.#around.debug.go(motion, SLICE_SECONDS), true, motion === "continue");
  }

  goBack(motion: StepKind | "continue"): void {
    this.#start(() => this.#around.debug.goBack(motion, SLICE_SECONDS), false, false);
  }

  /** Ends the motion without a word. */
  halt(): void {
    this.#motion = undefined;
  }

  /** A user who has to pause may wonder what the firmware is waiting for. */
  pause(): void {
    const motion = (this.#motion = {});
    void this.#around.wait(0).then(() => {
      if (this.#motion !== motion) return;
      this.#tellWaits();
      this.stop({ reason: "pause" });
    });
  }

  /** Ends the motion, and says why. */
  stop(why: Why): void {
    this.halt();
    this.flush();
    this.#around.event("stopped", { ...why, threadId: THREAD, allThreadsStopped: true });
  }

  /** Passes on the serial output and the new findings. */
  flush(): void {
    const { debug, event, sources } = this.#around;
    if (this.#serial !== "") event("output", { category: "stdout", output: this.#serial });
    this.#serial = "";
    const count = debug.machine.findings.length;
    for (const finding of count > this.#findingsTold ? debug.inspect.findings().slice(this.#findingsTold) : []) {
      event("output", { category: "stderr", output: `${findingText(finding)}\n`, ...sources.at(finding.location) });
    }
    this.#findingsTold = count;
  }

  #say(line: string): void {
    this.#around.event("output", { category: "console", output: `${line}\n` });
  }

  #tellWaits(): void {
    const { machine, symbols } = this.#around.debug;
    const place = (address: number): string => placeText(symbols.locate({ address, bank: machine.chip.cpu?.bank }));
    for (const { kind, pc, message } of explainWaits(machine, place)) {
      if (!this.#waitsTold.has(`${kind} ${pc}`)) this.#say(`Waiting: ${message}`);
      this.#waitsTold.add(`${kind} ${pc}`);
    }
  }

  #start(first: () => Stop, forwards: boolean, paced: boolean): void {
    const motion = (this.#motion = {});
    this.finding = undefined;
    this.#run(motion, first, forwards, paced && this.#around.realTime).catch((error: unknown) => {
      // A recording is read as it plays, so damage deep inside it shows only now.
      const text = error instanceof Error ? error.message : String(error);
      this.#say(`error: ${text}`);
      this.stop({ reason: "exception", text });
    });
  }

  async #run(motion: object, first: () => Stop, forwards: boolean, paced: boolean): Promise<void> {
    const { debug, wait } = this.#around;
    let due = Date.now();
    // The first wait lets the response go out before any event.
    for (let slice = first; await wait(Math.max(0, due - Date.now())), this.#motion === motion;) {
      const before = debug.machine.seconds;
      const stop = slice();
      const why = this.#why(stop, forwards);
      if (why) return this.stop(why);
      this.flush();
      if (paced) due = Math.max(due + 1000 * (stop.seconds - before), Date.now() - MOST_LAG_MILLISECONDS);
      slice = () => debug.resume(SLICE_SECONDS);
    }
  }

  /** Nothing, if the motion goes on. Hits are counted and logged only forwards. */
  #why(stop: Stop, forwards: boolean): Why | undefined {
    if (stop.reason === "time") return undefined;
    if (stop.reason === "finding") {
      this.finding = stop.finding;
      return { reason: "exception", description: "Paused on a finding", text: stop.finding.message };
    }
    if (stop.reason === "start") return { reason: "entry", description: "At the start of the history" };
    if (!("id" in stop)) return { reason: "step" };
    const own = this.#around.breakpoints.find(stop.id);
    if (own && forwards && !own.count()) return undefined;
    if (own?.logMessage) return void (forwards && this.#say(this.#filledIn(own.logMessage)));
    const hitBreakpointIds = own && [own.id];
    if (stop.reason === "breakpoint") return { reason: own?.reason ?? "breakpoint", hitBreakpointIds };
    const { text } = this.#around.debug.breakpoints.find(({ id }) => id === stop.id) ?? {};
    const change = stop.before === stop.value ? `= ${stop.value}` : `${stop.before} -> ${stop.value}`;
    const description = `${text} ${change}, by ${placeText(stop.by)}`;
    this.#around.event("output", {
      category: "console",
      output: `${description}\n`,
      ...this.#around.sources.at(stop.by),
    });
    return { reason: own?.reason ?? "data breakpoint", description, hitBreakpointIds };
  }

  #filledIn(message: string): string {
    return message.replace(/\{([^{}]+)\}/g, (_, expression: string) => {
      try {
        return this.#around.debug.inspect.evaluate(expression).text;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return `<${error.message}>`;
      }
    });
  }
}
