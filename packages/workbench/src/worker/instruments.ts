/** What the page can look at, and change, inside the set. Every result is plain data. */
import { registerViews, type Debugger, type ListedInstruction, type Location } from "@tv/debugger";
import type { Profile, RegisterView, TraceLine, WatchKind } from "@tv/debugger";
import { InputError, type Finding } from "@tv/sim";
import type { Session } from "../session/session.js";
import { cellView, colourView, fontView, type CellView } from "../session/views/display.js";
import { LogicAnalyser } from "../session/views/logic-analyser.js";
import { memoryView, type MemoryView } from "../session/views/memory.js";
import { scopeView, type ScopeView } from "../session/views/scope.js";

const CPU_REGISTERS = ["ACC", "B", "PSW", "SP", "DPTR", "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"];
const LISTED_INSTRUCTIONS = 24;
const TRACE_LINES = 300;
/** How much of the past is run again for an analyser that is clipped on while the set is paused. */
const REPLAYED_SECONDS = 0.25;

export interface Named {
  readonly name: string;
  readonly text: string;
}

export interface SourceView {
  readonly files: readonly string[];
  readonly file: string;
  readonly text?: string;
  readonly lines: readonly number[];
  /** Where to start reading. */
  readonly firstLine?: number;
}

export interface CodeView {
  readonly listing: readonly ListedInstruction[];
  readonly calls: readonly Location[];
  readonly registers: readonly { readonly name: string; readonly value: number }[];
  readonly locals: readonly Named[];
  readonly globals: readonly Named[];
  readonly watches: readonly Named[];
}

export class Instruments {
  readonly #session: Session;
  #analyser: LogicAnalyser | undefined;
  #profiled: Debugger | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.onRebuilt(() => (this.#analyser &&= new LogicAnalyser(session.machine)));
  }

  get #debugger(): Debugger {
    const { debugger: debug, machine } = this.#session;
    if (!debug) throw new InputError(`the ${machine.board.part} has no CPU`);
    return debug;
  }

  /** A C file with its text, if that is at hand, and the lines that have code. By default, the one with `main`. */
  source(wanted = ""): SourceView {
    const { symbols } = this.#debugger;
    const { files } = symbols;
    const { sources } = this.#session.program;
    const main = symbols.has("main") ? symbols.locate(symbols.find("main")) : undefined;
    const file = files.includes(wanted) ? wanted : (main?.file ?? files.at(0) ?? "");
    const text = Object.hasOwn(sources, file) ? sources[file] : undefined;
    return { files, file, text, lines: symbols.linesOf(file), firstLine: file === main?.file ? main.line : undefined };
  }

  code(watches: readonly string[]): CodeView {
    const { inspect, machine } = this.#debugger;
    const registers = new Set(machine.circuit.xdata.registers.map(({ name }) => name));
    const evaluate = (name: string): Named => {
      try {
        return { name, text: inspect.evaluate(name).text };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { name, text: `<${error.message}>` };
      }
    };
    return {
      listing: inspect.disassemble(LISTED_INSTRUCTIONS),
      calls: inspect.backtrace(),
      registers: CPU_REGISTERS.map((name) => ({ name, value: inspect.evaluate(`$${name}`).value ?? 0 })),
      locals: inspect.variables("locals"),
      globals: inspect
        .variables("globals")
        .filter(({ name }) => !registers.has(name))
        .sort((a, b) => a.name.localeCompare(b.name)),
      watches: watches.map(evaluate),
    };
  }

  addBreakpoint(kind: "code" | WatchKind, text: string, condition?: string): void {
    if (kind === "code") this.#debugger.breakAt(text, condition);
    else this.#debugger.watch(text, kind, condition);
  }

  removeBreakpoint(id: number): void {
    this.#debugger.remove(id);
  }

  enableBreakpoint(id: number, enabled: boolean): void {
    this.#debugger.enable(id, enabled);
  }

  set(name: string, expression: string): void {
    this.#debugger.set(name, expression);
  }

  registers(): RegisterView[] {
    return registerViews(this.#session.machine.circuit.spaces);
  }

  memory(space: string, address: number): MemoryView {
    return memoryView(this.#session, space, address);
  }

  /** Where a variable is stored. */
  placeOf(expression: string): { space: string; address: number } {
    const { place } = this.#debugger.inspect.evaluate(expression);
    if (!place) throw new InputError(`"${expression}" is not stored anywhere`);
    return place;
  }

  cell(x: number, y: number): CellView | undefined {
    return cellView(this.#session.machine, x, y);
  }

  colours(): ReturnType<typeof colourView> {
    return colourView(this.#session.machine);
  }

  font(): ReturnType<typeof fontView> {
    return fontView(this.#session.machine);
  }

  scope(line: number): ScopeView | string {
    return scopeView(this.#session, line);
  }

  /** Clips the logic analyser on, if it is not. It stays until `unclip`. */
  waveforms(seconds: number, trigger: string | undefined, paused: boolean): ReturnType<LogicAnalyser["view"]> {
    const { machine, debugger: debug } = this.#session;
    if (!this.#analyser) {
      const now = machine.seconds;
      if (paused) debug?.seek(Math.max(debug.history.start, now - REPLAYED_SECONDS));
      this.#analyser = new LogicAnalyser(machine);
      if (paused) debug?.seek(now);
    }
    return this.#analyser.view(seconds, trigger);
  }

  unclip(): void {
    this.#analyser?.stop();
    this.#analyser = undefined;
  }

  /** Firmware polls a status many times a second, so a read that gives what it gave last time can be left out. */
  i2cTrace(filter: string, repeats: boolean): TraceLine[] {
    const wanted = filter.trim().toUpperCase();
    const answers = new Map<string, string>();
    const isNews = (text: string): boolean => {
      const [question, answer] = text.split("->") as [string, string?];
      const repeated = answer !== undefined && answers.get(question) === answer;
      if (answer !== undefined) answers.set(question, answer);
      return !repeated;
    };
    return this.#debugger
      .i2cTrace(Infinity)
      .filter(({ text }) => (repeats || isNews(text)) && text.toUpperCase().includes(wanted))
      .slice(-TRACE_LINES);
  }

  inject(text: string): void {
    this.#debugger.inject(text);
  }

  findings(): (Finding & { location?: Location })[] {
    const { machine, debugger: debug } = this.#session;
    return machine.findings.map((it) => ({ ...it, location: debug?.symbols.locate({ address: it.pc }) }));
  }

  recordProfile(on: boolean): void {
    if (on) this.#debugger.startProfile();
    else this.#debugger.stopProfile();
    this.#profiled = on ? this.#debugger : undefined;
  }

  profile(): { profile?: Profile; recording: boolean } {
    return { profile: this.#debugger.profile, recording: this.#profiled === this.#debugger };
  }
}
