/** The requests that need a set, each answered from the debugger. */
import { InputError } from "@tv/sim";
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { placeText } from "../console/text.js";
import { Debugger } from "../debugger.js";
import type { Location } from "../symbols/symbols.js";
import { dataId } from "./breakpoint-lists.js";
import { Execution, THREAD, type Surroundings } from "./execution.js";
import type { Debuggee } from "./host.js";
import { disassemble, readMemory, writeMemory } from "./memory.js";
import { codeReference, Sources } from "./places.js";
import { Repl } from "./repl.js";
import { SetView } from "./set-view.js";
import { Variables } from "./variables.js";

/** Takes a request's arguments, and gives the body of its response. */
export type Handler = (given: never) => object | void | Promise<object | void>;

interface Options extends Omit<Surroundings, "debug" | "sources"> {
  /** The editor's numbers for the first line and the first column. */
  readonly first: { readonly line: number; readonly column: number };
}

type Stepping = { granularity?: Dap.SteppingGranularity };

export class Launched {
  readonly debug: Debugger;
  readonly sources: Sources;
  readonly execution: Execution;
  readonly #options: Options;
  readonly #variables: Variables;
  readonly #repl: Repl;
  readonly #view: SetView;
  /** Whether a command in the console is moving the machine. */
  #commanded = false;

  constructor(debuggee: Debuggee, options: Options) {
    const debug = (this.debug = new Debugger(debuggee.machine, { symbols: debuggee.symbols }));
    this.#options = options;
    this.sources = new Sources(debuggee, options.first.line);
    this.execution = new Execution({ ...options, debug, sources: this.sources });
    this.#variables = new Variables(debug);
    this.#repl = new Repl(debug, debuggee, () => (this.execution.flush(), options.wait(0)));
    this.#view = new SetView(debug);
  }

  readonly handlers: Readonly<Record<string, Handler>> = {
    continue: () => (this.#ready().go("continue"), { allThreadsContinued: true }),
    next: ({ granularity }: Stepping) => this.#ready().go(granularity === "instruction" ? "next-instruction" : "next"),
    stepIn: ({ granularity }: Stepping) => this.#ready().go(granularity === "instruction" ? granularity : "step"),
    stepOut: () => this.#ready().go("finish"),
    stepBack: ({ granularity }: Stepping) => this.#ready().goBack(granularity === "instruction" ? granularity : "next"),
    reverseContinue: () => this.#ready().goBack("continue"),
    pause: () => (this.#commanded ? this.#repl.commands.interrupt() : this.execution.pause()),

    stackTrace: (given: Dap.StackTraceArguments) => this.#stackTrace(given),
    scopes: ({ frameId }: Dap.ScopesArguments) => ({ scopes: this.#variables.scopes(this.#frame(frameId)) }),
    variables: (given: Dap.VariablesArguments) => ({ variables: this.#variables.list(given) }),
    evaluate: (given: Dap.EvaluateArguments) => this.#evaluate(given),
    setVariable: ({ variablesReference, name, value }: Dap.SetVariableArguments) => {
      const { expression, scope } = this.#variables.find(variablesReference, name);
      return this.#set(expression, value, scope);
    },
    setExpression: ({ expression, value, frameId }: Dap.SetExpressionArguments) =>
      this.#set(expression, value, this.#frame(frameId)),
    dataBreakpointInfo: (given: Dap.DataBreakpointInfoArguments) => this.#dataBreakpointInfo(given),
    exceptionInfo: () => {
      const { rule = "error", message } = this.execution.finding ?? {};
      return { exceptionId: rule, description: message, breakMode: "always" };
    },

    source: ({ source, sourceReference }: Dap.SourceArguments) => ({
      content: this.sources.text(source?.sourceReference ?? sourceReference),
    }),
    loadedSources: () => ({ sources: this.debug.symbols.files.map((file) => this.sources.sourceOf(file)) }),
    disassemble: (given: Dap.DisassembleArguments) => ({ instructions: disassemble(this.debug, this.sources, given) }),
    readMemory: (given: Dap.ReadMemoryArguments) => readMemory(this.debug, given),
    writeMemory: (given: Dap.WriteMemoryArguments) => this.#changed(writeMemory(this.debug, given)),

    "tv/screen": ({ edition }: { edition?: number }) => ({ ...this.#view.screen(edition), running: this.#running }),
    "tv/key": ({ key }: { key?: string }) => this.#view.key(key, this.#running),
    "tv/type": ({ text }: { text: string }) => this.#view.type(text),
  };

  end(): void {
    this.execution.halt();
    this.#repl.commands.interrupt();
  }

  get #running(): boolean {
    return this.execution.running || this.#commanded;
  }

  #ready(): Execution {
    if (this.#commanded) throw new InputError("a command in the console is running the set; pause it first");
    this.#variables.forget();
    return this.execution;
  }

  /** Frames count from 1. The innermost needs no scope of its own. */
  #frame(id = 1): Location | undefined {
    if (id <= 1) return undefined;
    const frame = this.debug.inspect.backtrace().at(id - 1);
    if (!frame) throw new InputError(`there is no frame ${id}`);
    return frame;
  }

  #stackTrace({ startFrame = 0, levels }: Dap.StackTraceArguments): Dap.StackTraceResponse["body"] {
    const frames = this.debug.inspect.backtrace().map((location, index) => ({
      id: index + 1,
      name: location.function ?? placeText(location),
      line: 0,
      column: location.line === undefined ? 0 : this.#options.first.column,
      ...this.sources.at(location),
      instructionPointerReference: codeReference(location),
    }));
    return {
      stackFrames: frames.slice(startFrame, levels ? startFrame + levels : undefined),
      totalFrames: frames.length,
    };
  }

  async #evaluate({ expression, frameId, context }: Dap.EvaluateArguments): Promise<Dap.EvaluateResponse["body"]> {
    const scope = this.#frame(frameId);
    const command = context === "repl" ? this.#repl.commandIn(expression, scope) : undefined;
    if (!command) {
      const { value, ...shown } = this.#variables.show(expression, scope);
      return { ...shown, result: value };
    }
    const result = await (command.moves ? this.#move(command.line) : this.#repl.execute(command.line));
    if (this.#repl.commands.ended) this.#options.event("terminated");
    return this.#changed({ result, variablesReference: 0 });
  }

  async #move(line: string): Promise<string> {
    this.#ready().halt();
    this.#commanded = true;
    this.#options.event("continued", { threadId: THREAD, allThreadsContinued: true });
    try {
      return await this.#repl.execute(line);
    } finally {
      this.#commanded = false;
      this.execution.stop({ reason: "step" });
    }
  }

  /** An editor offers the value as it was shown, with its hexadecimal after it. */
  #set(expression: string, value: string, scope?: Location): object {
    const broken = this.debug.set(expression, value.replace(/^(\s*-?\w+) \(0x\w+\)\s*$/, "$1"), scope);
    for (const rule of broken) this.#options.event("output", { category: "console", output: `Note: ${rule}\n` });
    return this.#changed(this.#variables.show(expression, scope));
  }

  /** One write may change any view. */
  #changed<Body>(body: Body): Body {
    if (!this.#running) this.#options.event("invalidated", { areas: ["variables"] });
    return body;
  }

  #dataBreakpointInfo(given: Dap.DataBreakpointInfoArguments): Dap.DataBreakpointInfoResponse["body"] {
    const { variablesReference, name, frameId } = given;
    const { inspect } = this.debug;
    try {
      const { expression, scope = inspect.location } = variablesReference
        ? this.#variables.find(variablesReference, name)
        : { expression: name, scope: this.#frame(frameId) };
      const { place } = inspect.evaluate(expression, scope);
      if (!place || place.space.startsWith("code")) throw new InputError(`${name} is not in RAM or a register`);
      return {
        dataId: dataId(expression, scope),
        description: expression,
        accessTypes: ["write", "read", "readWrite"],
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { dataId: null, description: error.message };
    }
  }
}
