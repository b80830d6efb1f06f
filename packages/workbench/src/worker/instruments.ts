/** What the page can look at, and change, inside the set. Every result is plain data. */
import { registerViews, type Debugger, type Location, type PlacedFinding } from "@tv/debugger";
import type { Profile, RegisterView, TraceLine, WatchKind } from "@tv/debugger";
import { InputError, type Finding } from "@tv/sim";
import type { Session } from "../session/session.js";
import { listingView, scopeOf, sourceView, stateView, watchOf } from "../session/views/code.js";
import type { ListingView, SourceView, StateView, Watch } from "../session/views/code.js";
import { cellView, colourView, fontView, type CellView } from "../session/views/display.js";
import { LogicAnalyser } from "../session/views/logic-analyser.js";
import { byteIn, memoryPlace, memoryView, type MemoryPlace, type MemoryView } from "../session/views/memory.js";
import { scopeView, type ScopeView } from "../session/views/scope.js";

const TRACE_LINES = 300;
/** How much of the past is run again for an analyser that is clipped on while the set is paused. */
const REPLAYED_SECONDS = 0.25;

/** Whoever runs the set. */
export interface Operator {
  paused(): boolean;
  /** The set has been written to, so a still picture is out of date. */
  changed(): void;
}

export class Instruments {
  readonly #session: Session;
  readonly #operator: Operator;
  #analyser: LogicAnalyser | undefined;
  #profiled: Debugger | undefined;

  constructor(session: Session, operator: Operator) {
    this.#session = session;
    this.#operator = operator;
    session.onRebuilt(() => (this.#analyser &&= new LogicAnalyser(session.machine)));
  }

  get #debugger(): Debugger {
    const { debugger: debug, machine } = this.#session;
    if (!debug) throw new InputError(`the ${machine.board.part} has no CPU`);
    return debug;
  }

  source(wanted = ""): SourceView {
    return sourceView(this.#debugger, this.#session.program.sources, wanted);
  }

  listing(place?: Location): ListingView {
    return listingView(this.#debugger, place);
  }

  /** A function, a line or an address. */
  locate(text: string): Location {
    const { symbols } = this.#debugger;
    const bare = /^[\da-f]+$/i.test(text) && !symbols.has(text);
    return symbols.locate(symbols.find(bare ? `0x${text}` : text));
  }

  state(watches: readonly Watch[]): StateView {
    return stateView(this.#debugger, watches);
  }

  /** An expression, bound to the place where it is written. */
  watch(text: string): Watch {
    return watchOf(this.#debugger, text, this.#operator.paused());
  }

  addBreakpoint(kind: "code" | WatchKind, text: string, condition?: string): void {
    const debug = this.#debugger;
    if (kind === "code") debug.breakAt(text, condition);
    else debug.watch(text, kind, condition, scopeOf(debug, this.#operator.paused()));
  }

  /** Takes away the breakpoints at a place's instruction, by whichever name they were set; with none there, sets one. */
  toggleBreakpoint(text: string): void {
    const debug = this.#debugger;
    const { address, bank } = debug.symbols.find(text);
    const there = debug.breakpoints.filter(
      ({ location: it }) => it?.address === address && (it.bank ?? 0) === (bank ?? 0),
    );
    if (there.length === 0) debug.breakAt(text);
    for (const { id } of there) debug.remove(id);
  }

  removeBreakpoint(id: number): void {
    this.#debugger.remove(id);
  }

  enableBreakpoint(id: number, enabled: boolean): void {
    this.#debugger.enable(id, enabled);
  }

  /** It gives the rules of the data sheet that the write broke. */
  set(name: string, expression: string, scope?: Location): string[] {
    const broken = this.#debugger.set(name, expression, scope);
    this.#operator.changed();
    return broken;
  }

  /** The same for a byte of a memory or a register, typed in hexadecimal. */
  setByte({ space, address }: MemoryPlace, text: string): string[] {
    return this.set(`$${space.replace(/\W/g, "_")}[${address}]`, String(byteIn(text)));
  }

  registers(): RegisterView[] {
    return registerViews(this.#session.machine.circuit.spaces);
  }

  memory(space: string, address: number): MemoryView {
    return memoryView(this.#session, space, address);
  }

  placeOf(space: string, text: string): MemoryPlace {
    return memoryPlace(this.#session.debugger, space, text);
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
  waveforms(seconds: number, trigger?: string): ReturnType<LogicAnalyser["view"]> {
    const { machine, debugger: debug } = this.#session;
    if (!this.#analyser) {
      const now = machine.seconds;
      const paused = this.#operator.paused();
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

  /** Firmware polls a status many times a second, so a read that gives what it gave last time can be left out; but not one that was injected. */
  i2cTrace(filter: string, repeats: boolean): TraceLine[] {
    const wanted = filter.trim().toUpperCase();
    const answers = new Map<string, string>();
    const isNews = ({ text, injected, bus = 1 }: TraceLine): boolean => {
      const [question, answer] = `${bus} ${text}`.split("->") as [string, string?];
      if (injected) return true;
      const repeated = answer !== undefined && answers.get(question) === answer;
      if (answer !== undefined) answers.set(question, answer);
      return !repeated;
    };
    return this.#debugger
      .i2cTrace(Infinity)
      .filter((line) => (repeats || isNews(line)) && line.text.toUpperCase().includes(wanted))
      .slice(-TRACE_LINES);
  }

  inject(text: string): void {
    this.#debugger.inject(text);
  }

  findings(): readonly (Finding & Partial<PlacedFinding>)[] {
    const { machine, debugger: debug } = this.#session;
    return debug?.inspect.findings() ?? machine.findings;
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
