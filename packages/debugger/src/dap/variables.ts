/** The trees of an editor's Variables view: locals, globals, the CPU, and registers with their fields. */
import { hex, InputError } from "@tv/sim";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debugger } from "../debugger.js";
import { parse } from "../expressions/parser.js";
import type { Evaluation } from "../inspector.js";
import type { CType } from "../symbols/c-types.js";
import type { Location } from "../symbols/symbols.js";
import { memoryReference } from "./places.js";

const CPU = ["PC", "A", "B", "DPTR", "SP", "PSW", "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"];
const CLOCKS = ["cycles", "seconds", "field", "line"];

/** A row of the view. */
interface Row {
  readonly name: string;
  readonly expression: string;
  /** In hand already, as for a variable that has no place at present. */
  readonly evaluation?: Evaluation;
}

/** Something that opens. */
interface Branch {
  readonly scope?: Location;
  readonly length?: number;
  rows(start: number, end: number): Row[];
}

type Shown = Omit<DebugProtocol.Variable, "name">;

function typeName(type: CType): string {
  if (type.kind === "array") return `${typeName(type.of)}[${type.length}]`;
  if (type.kind === "integer") return `${type.signed ? "" : "u"}int${8 * type.size}_t`;
  return type.kind === "bits" ? `${type.width} bit${type.width > 1 ? "s" : ""}` : type.kind;
}

/** An integer is given in decimal first. */
function valueText({ text, value, place, pointsTo, note }: Evaluation): string {
  const isInteger = Number.isInteger(value) && text === String(value);
  const digits = isInteger && value !== undefined && value > 9 ? ` (0x${hex(value, 2 * (place?.size ?? 1))})` : "";
  return `${pointsTo ? `${value} (${text})` : text}${digits}${note ? `  /* ${note} */` : ""}`;
}

export class Variables {
  readonly #debug: Debugger;
  #branches: Branch[] = [];

  constructor(debug: Debugger) {
    this.#debug = debug;
  }

  /** References last only while the machine stands still. */
  forget(): void {
    this.#branches = [];
  }

  scopes(frame: Location | undefined): DebugProtocol.Scope[] {
    const { inspect, machine } = this.#debug;
    const scope = (name: string, rows: () => Row[], more?: Partial<DebugProtocol.Scope>): DebugProtocol.Scope => {
      const variablesReference = this.#keep({ scope: frame, rows: (start, end) => rows().slice(start, end) });
      return { name, variablesReference, expensive: false, ...more };
    };
    const variables = (which: "locals" | "globals") => (): Row[] =>
      inspect.variables(which, frame).map((it) => ({ name: it.name, expression: it.name, evaluation: it }));
    // With a $, no variable of the same name is meant.
    const own = (names: readonly string[]) => (): Row[] =>
      names.map((name) => ({ name, expression: `$${name.replace(/\W/g, "_")}` }));
    const registers = { presentationHint: "registers" };
    const spaces = machine.circuit.spaces.filter((space) => space.registers.length > 0);
    return [
      scope("Locals", variables("locals"), { presentationHint: "locals" }),
      scope("Globals", variables("globals")),
      scope("Registers", own(spaces.flatMap((space) => space.registers.map(({ name }) => name))), registers),
      scope("CPU", own([...CPU, ...CLOCKS]), registers),
    ];
  }

  list({ variablesReference, start = 0, count, filter }: DebugProtocol.VariablesArguments): DebugProtocol.Variable[] {
    const branch = this.#branch(variablesReference);
    if (filter === (branch.length === undefined ? "indexed" : "named")) return [];
    return branch.rows(start, count ? start + count : Infinity).map(({ name, expression, evaluation }) => {
      try {
        return { name, ...this.show(expression, branch.scope) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { name, value: evaluation?.text ?? `<${error.message}>`, variablesReference: 0 };
      }
    });
  }

  /** What a row of a tree stands for. */
  find(reference: number, name: string): { expression: string; scope?: Location } {
    const branch = this.#branch(reference);
    const row = branch.rows(0, Infinity).find((it) => it.name === name);
    if (!row) throw new InputError(`there is no "${name}" here`);
    return { expression: row.expression, scope: branch.scope };
  }

  show(expression: string, scope?: Location): Shown {
    const { inspect } = this.#debug;
    const evaluation = inspect.evaluate(expression, scope);
    const value = inspect.scope(scope).value(parse(expression));
    const type = typeof value === "number" ? undefined : value.type;
    const branch = type && branchOf(expression, type, evaluation);
    const place = evaluation.pointsTo ?? evaluation.place;
    return {
      value: valueText(evaluation),
      evaluateName: expression,
      variablesReference: branch ? this.#keep({ ...branch, scope }) : 0,
      ...(type && { type: typeName(type) }),
      ...(branch?.length !== undefined && { indexedVariables: branch.length }),
      ...(place && { memoryReference: memoryReference(place) }),
    };
  }

  #keep(branch: Branch): number {
    return this.#branches.push(branch);
  }

  #branch(reference: number): Branch {
    const branch = this.#branches[reference - 1] as Branch | undefined;
    if (!branch) throw new InputError("these variables are from before the set last ran");
    return branch;
  }
}

function branchOf(expression: string, type: CType, { register }: Evaluation): Branch | undefined {
  const whole = /^[\w$:.[\]]+$/.test(expression) ? expression : `(${expression})`;
  const fixed = (rows: Row[]): Branch | undefined =>
    rows.length > 0 ? { rows: (start, end) => rows.slice(start, end) } : undefined;
  const members = (named: readonly { name: string }[]): Branch | undefined =>
    fixed(named.map(({ name }) => ({ name, expression: `${whole}.${name}` })));
  if (register) return members(register.fields);
  if (type.kind === "struct") return members(type.members());
  if (type.kind === "pointer") return fixed([{ name: `*${whole}`, expression: `*${whole}` }]);
  if (type.kind !== "array") return undefined;
  const item = (index: number): Row => ({ name: `[${index}]`, expression: `${whole}[${index}]` });
  return {
    length: type.length,
    rows: (start, end) => Array.from({ length: Math.min(end, type.length) - start }, (_, at) => item(start + at)),
  };
}
