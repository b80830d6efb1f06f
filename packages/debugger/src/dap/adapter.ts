/**
 * A session of the Debug Adapter Protocol (microsoft.github.io/debug-adapter-protocol), from `initialize` to
 * `disconnect`. The CPU is its one thread. There is no `attach`, and an editor restarts by launching again.
 */
import { InputError } from "@tv/sim";
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { BreakpointLists, LISTS } from "./breakpoint-lists.js";
import { THREAD } from "./execution.js";
import type { AdapterHost } from "./host.js";
import { Launched, type Handler } from "./launched.js";

const FINDINGS = "findings";

/** Breakpoints are best set after `launch`, but some clients do not send that until they are told to set them. */
const LAUNCH_PATIENCE_MILLISECONDS = 500;

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsFunctionBreakpoints: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsEvaluateForHovers: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsLoadedSourcesRequest: true,
  supportsExceptionInfoRequest: true,
  exceptionBreakpointFilters: [
    { filter: FINDINGS, label: "Findings", description: "Stop when the firmware breaks a rule of the data sheet" },
  ],
};

/** Answers an editor's requests. It knows no transport: give it each message, and it calls its host's `send`. */
export class DebugAdapter {
  readonly #host: AdapterHost;
  readonly #breakpoints = new BreakpointLists();
  #client: Partial<Dap.InitializeRequestArguments> = {};
  #launching: Promise<unknown> | undefined;
  #launched: Launched | undefined;
  #sequence = 0;
  /** What is to follow the response that is being made. */
  #afterwards: (() => void)[] = [];
  #askedToConfigure = false;
  #configured = false;
  #stopOnEntry = false;
  #stopOnFindings = false;
  #ended = false;

  constructor(host: AdapterHost) {
    if ((["send", "launch", "wait"] as const).some((name) => typeof host?.[name] !== "function")) {
      throw new TypeError("an adapter needs a host with the functions send, launch and wait");
    }
    this.#host = host;
  }

  /** Whether the editor has disconnected. */
  get ended(): boolean {
    return this.#ended;
  }

  /** Resolves when a request has been answered; a bad one is answered as failed. Give the next without waiting. */
  async receive(message: unknown): Promise<void> {
    const {
      type,
      seq = 0,
      command = "",
      arguments: given,
    } = Object(message) as Partial<Omit<Dap.Request, "arguments">> & { arguments?: unknown };
    if (type !== "request") return;
    const response = { type: "response", request_seq: seq, command };
    try {
      if (this.#launching && command !== "disconnect") await this.#launching;
      const body = await this.#handler(command)((given ?? {}) as never);
      this.#send({ ...response, success: true, body });
    } catch (error) {
      const text = error instanceof Error ? error.message : String(error);
      const body = { error: { id: 1, format: text, showUser: command === "launch" } };
      this.#send({ ...response, success: false, message: text, body });
    }
    for (const work of this.#afterwards.splice(0)) work();
  }

  /** Shows a line in the editor's console. */
  print(line: string): void {
    this.#event("output", { category: "console", output: `${line}\n` });
  }

  /** Stops the set, as when the editor has gone. */
  end(): void {
    this.#ended = true;
    this.#launched?.end();
  }

  readonly #handlers: Readonly<Record<string, Handler>> = {
    initialize: (given: Dap.InitializeRequestArguments) => {
      this.#client = given;
      void this.#host.wait(LAUNCH_PATIENCE_MILLISECONDS).then(() => this.#launching ?? this.#askToConfigure());
      return CAPABILITIES;
    },
    launch: (given: Record<string, unknown>) => {
      if (this.#launched) throw new InputError("a set has been launched already");
      const launch = this.#launch(given);
      this.#launching = launch.catch(() => {});
      return launch;
    },
    configurationDone: () => {
      if (!this.#configured) this.#afterwards.push(() => this.#begin());
      this.#configured = true;
    },
    threads: () => ({ threads: [{ id: THREAD, name: this.#launched?.debug.machine.board.part ?? "CPU" }] }),
    setExceptionBreakpoints: ({ filters }: Dap.SetExceptionBreakpointsArguments) => {
      this.#stopOnFindings = filters.includes(FINDINGS);
      this.#launched?.debug.stopOnFindings(this.#stopOnFindings);
    },
    ...Object.fromEntries(
      Object.entries(LISTS).map(([name, list]) => [
        name,
        (given: never) => ({ breakpoints: this.#breakpoints.replace(list(given)) }),
      ]),
    ),
    terminate: () => (this.#launched?.end(), void this.#afterwards.push(() => this.#event("terminated"))),
    disconnect: () => this.end(),
  };

  #handler(command: string): Handler {
    const handlers = [this.#handlers, this.#launched?.handlers ?? {}].find((it) => Object.hasOwn(it, command));
    if (handlers) return handlers[command];
    const isEarly = !this.#launched && command !== "attach";
    throw new InputError(isEarly ? `"${command}" needs a set; launch one first` : `there is no request "${command}"`);
  }

  async #launch(given: Record<string, unknown>): Promise<void> {
    const { linesStartAt1 = true, columnsStartAt1 = true } = this.#client;
    const launched = new Launched(await this.#host.launch(given), {
      breakpoints: this.#breakpoints,
      realTime: given.realTime === true,
      first: { line: Number(linesStartAt1), column: Number(columnsStartAt1) },
      event: (name, body) => this.#event(name, body),
      wait: (milliseconds) => this.#host.wait(milliseconds),
    });
    const { debug, sources } = (this.#launched = launched);
    this.#stopOnEntry = given.stopOnEntry === true;
    debug.stopOnFindings(this.#stopOnFindings);
    if (debug.symbols.files.length === 0) {
      this.print("The firmware has no symbols with lines; for those, compile with sdcc --debug, or with Keil's DEBUG.");
    }
    const early = given.noDebug === true ? [] : this.#breakpoints.bind(debug, sources);
    for (const breakpoint of early) this.#event("breakpoint", { reason: "changed", breakpoint });
    this.#afterwards.push(() => (this.#configured ? this.#begin() : this.#askToConfigure()));
  }

  #askToConfigure(): void {
    if (!this.#askedToConfigure) this.#event("initialized");
    this.#askedToConfigure = true;
  }

  #begin(): void {
    if (this.#ended) return;
    if (this.#stopOnEntry) this.#launched?.execution.stop({ reason: "entry" });
    else this.#launched?.execution.go("continue");
  }

  #event(event: string, body?: object): void {
    const isWanted = event !== "invalidated" || this.#client.supportsInvalidatedEvent;
    if (isWanted && !this.#ended) this.#send({ type: "event", event, body });
  }

  #send(message: object): void {
    this.#host.send({ seq: ++this.#sequence, ...message });
  }
}
