/** The commands that show the program and the chip. */
import { unknownName } from "@tv/chassis";
import { hex, InputError } from "@tv/sim";
import type { Evaluation } from "../inspector.js";
import { countIn, fileIn, required, withFormat } from "./arguments.js";
import { placeIn } from "./run-commands.js";
import type { DebugCommand, Context } from "./context.js";
import { breakpointText, commented, instructionText, placeText, profileLines, registerText, stepText } from "./text.js";

const LISTED_LINES = 10;
const TRACED_STEPS = 20;
const CPU_REGISTERS = ["A", "B", "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "SP", "DPTR", "PC"];
const RADIXES = new Map<string, [prefix: string, radix: number]>([
  ["x", ["0x", 16]],
  ["t", ["0b", 2]],
  ["d", ["", 10]],
]);

function valueText(evaluation: Evaluation, format = ""): string {
  return `${numberText(evaluation, format)}${evaluation.note ? `  (${evaluation.note})` : ""}`;
}

function numberText({ text, value, register }: Evaluation, format: string): string {
  if (value === undefined || !Number.isInteger(value)) return text;
  const inRadix = ([prefix, radix]: [string, number]): string =>
    `${value < 0 ? "-" : ""}${prefix}${Math.abs(value).toString(radix).toUpperCase()}`;
  const asked = RADIXES.get(format);
  if (asked) return inRadix(asked);
  const fields = register?.fields.map((it) => ` ${it.name}=${it.value}`).join("") ?? "";
  return `${text}${value > 9 && text === String(value) ? ` (${inRadix(["0x", 16])})` : ""}${fields}`;
}

function showRegisters(context: Context, rest: string): void {
  const { inspect } = context.debug;
  const all = inspect.registers();
  if (rest === "") {
    const text = (name: string): string =>
      hex(inspect.evaluate(`$${name}`).value ?? 0, /^(PC|DPTR)/.test(name) ? 4 : 2);
    const pointers = context.debug.machine.chip.cpu?.dataPointers.length === 2 ? ["DPTR0", "DPTR1"] : [];
    context.say([...CPU_REGISTERS, ...pointers].map((name) => `${name}=${text(name)}`).join(" "));
    return context.say(all.filter(({ name }) => name === "PSW").map(registerText));
  }
  for (const word of rest.split(/\s+/)) {
    const named = all.find(({ name }) => name.toUpperCase() === word.toUpperCase());
    const group = all.filter(
      ({ name, space }) => word === "all" || word === space || name.startsWith(word.toUpperCase()),
    );
    if (!named && group.length === 0)
      throw unknownName(
        "register",
        word,
        all.map(({ name }) => name),
      );
    context.say((named ? [named] : group).map(registerText));
    if (!named) continue;
    context.say(`  ${named.about}`);
    context.say(named.fields.map(({ name, value, about }) => `  ${`${name}=${value}`.padEnd(20)} ${about}`));
  }
}

function sayOrNone(context: Context, lines: readonly string[]): void {
  context.say(lines.length > 0 ? lines : "None");
}

function showVariables(which: "locals" | "globals"): DebugCommand["run"] {
  return (context) =>
    sayOrNone(
      context,
      context.debug.inspect.variables(which).map((it) => `${it.name} = ${valueText(it)}`),
    );
}

const INFO = new Map<string, DebugCommand["run"]>([
  ["registers", showRegisters],
  ["breakpoints", (context) => sayOrNone(context, context.debug.breakpoints.map(breakpointText))],
  ["locals", showVariables("locals")],
  ["variables", showVariables("globals")],
  [
    "functions",
    (context, rest) => sayOrNone(context, context.debug.symbols.functions.filter((it) => it.includes(rest)).sort()),
  ],
  ["waits", (context) => sayOrNone(context, context.waits())],
  ["findings", (context) => (context.debug.machine.findings.length > 0 ? context.sayFindings(0) : context.say("None"))],
]);

export function showCode(context: Context, place: string, count: number): void {
  const { inspect, symbols } = context.debug;
  const here = inspect.location;
  let heading = "";
  for (const instruction of inspect.disassemble(count, symbols.find(placeIn(context, place)))) {
    const { location } = instruction;
    const source = context.sourceLine(location) ?? "";
    if (instruction.label) context.say(`${instruction.label}:`);
    if (source !== "" && source !== heading) context.say(source);
    heading = source;
    context.say(instructionText(instruction, location.address === here.address && location.bank === here.bank));
  }
}

function list(context: Context, rest: string): void {
  const { inspect, symbols } = context.debug;
  const { file, line = 1 } = rest === "" ? inspect.location : symbols.locate(symbols.find(placeIn(context, rest)));
  const around = file === undefined ? undefined : { file, line: Math.max(1, line - LISTED_LINES / 2) };
  const first = (rest === "" ? context.listed : undefined) ?? around;
  if (!first) throw new InputError("there is no C for this place; try disassemble");
  if (!context.host.source?.(first.file))
    throw new InputError(`${first.file} was not found; give its folder with --sources`);
  context.say(
    Array.from(
      { length: LISTED_LINES },
      (_, row) => context.sourceLine({ ...first, line: first.line + row }) ?? [],
    ).flat(),
  );
  context.listed = { ...first, line: first.line + LISTED_LINES };
}

export const LOOKING: readonly DebugCommand[] = [
  {
    names: ["print", "p"],
    usage: "[/x|/t|/d] EXPR",
    about: "show a value, such as settings[2], TXT1.ACQ_OFF or xdata[0x100] & 0x0F",
    run(context, rest) {
      const { letters, expression } = withFormat(rest);
      const value = context.debug.inspect.evaluate(required(expression, "an expression"));
      context.say(`${expression} = ${valueText(value, letters)}`);
    },
  },
  {
    names: ["display"],
    usage: "[EXPR]",
    about: "show a value at each stop; with none, show no more",
    run(context, rest) {
      if (rest === "") return void context.displays.splice(0);
      context.say(`${rest} = ${context.debug.inspect.evaluate(rest).text}`);
      context.displays.push({ expression: rest, scope: context.debug.inspect.location });
    },
  },
  {
    names: ["list", "l"],
    usage: "[PLACE]",
    about: "show the C around a place, or more of it",
    repeats: true,
    run: list,
  },
  {
    names: ["disassemble", "disas"],
    usage: "[/N] [PLACE]",
    about: "show N instructions",
    run(context, rest) {
      const { count, expression } = withFormat(rest);
      showCode(context, expression, countIn(count, LISTED_LINES));
    },
  },
  {
    names: ["backtrace", "bt", "where"],
    about: "show the calls that are on the stack",
    run: (context) =>
      context.say(
        context.debug.inspect.backtrace().map((it, depth) => commented(`#${depth}  ${placeText(it)}`, it.comment)),
      ),
  },
  {
    names: ["trace"],
    usage: "[N] [FILE]",
    about: "show the last N instructions that ran, or write them to a file",
    run(context, rest) {
      const [, count = "", file] = /^(\d+(?!\S))?\s*(.*)$/.exec(rest) ?? [];
      const lines = context.debug.trace(countIn(count, TRACED_STEPS)).map(stepText);
      if (file) context.writeText(fileIn(file), lines.map((line) => `${line}\n`).join(""));
      else context.say(lines.length > 0 ? lines : "Nothing has run yet");
    },
  },
  { names: ["frame", "f"], about: "show the present place and time", run: (context) => context.sayPlace(true) },
  {
    names: ["info", "i"],
    usage: "WHAT",
    about: "registers [NAME | all], breakpoints, locals, variables, functions, findings or waits",
    run(context, rest) {
      const [word] = required(rest, `one of ${[...INFO.keys()].join(", ")}`).split(/\s/);
      const show = [...INFO].find(([name]) => name.startsWith(word))?.[1];
      if (!show) throw unknownName("subject", word, [...INFO.keys()]);
      return show(context, rest.slice(word.length).trim());
    },
  },
  {
    names: ["profile"],
    usage: "[on | off]",
    about: "start or stop counting; alone, show where the time went",
    run(context, rest) {
      const { debug } = context;
      if (rest === "on") return debug.startProfile();
      if (rest === "off") return debug.stopProfile();
      if (rest !== "" || !debug.profile) throw new InputError('give "profile on", run, and then give "profile"');
      context.say(profileLines(debug.profile));
    },
  },
];
