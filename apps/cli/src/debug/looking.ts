/** The commands that show the program and the chip. */
import { unknownName } from "@tv/chassis";
import type { Evaluation } from "@tv/debugger";
import { hex, InputError } from "@tv/sim";
import { countIn, required } from "./arguments.js";
import { placeIn } from "./moving.js";
import type { DebugCommand, Session } from "./session.js";
import { breakpointText, instructionText, memoryLines, placeText, profileLines, registerText } from "./text.js";

const LISTED_LINES = 10;
const DUMPED_BYTES = 64;
const CPU_REGISTERS = ["A", "B", "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "SP", "DPTR", "PC"];
const RADIXES = new Map<string, [prefix: string, radix: number]>([
  ["x", ["0x", 16]],
  ["t", ["0b", 2]],
  ["d", ["", 10]],
]);

/** Parts gdb's `/16x` from what follows it. */
function withFormat(rest: string): { count: string; letters: string; expression: string } {
  const [whole = "", count = "", letters = ""] = /^\/(\d*)([a-z]*)/.exec(rest) ?? [];
  return { count, letters, expression: rest.slice(whole.length).trim() };
}

function valueText({ text, value, register }: Evaluation, format = ""): string {
  if (value === undefined || !Number.isInteger(value)) return text;
  const inRadix = ([prefix, radix]: [string, number]): string =>
    `${value < 0 ? "-" : ""}${prefix}${Math.abs(value).toString(radix).toUpperCase()}`;
  const asked = RADIXES.get(format);
  if (asked) return inRadix(asked);
  const fields = register?.fields.map((it) => ` ${it.name}=${it.value}`).join("") ?? "";
  return `${text}${value > 9 && text === String(value) ? ` (${inRadix(["0x", 16])})` : ""}${fields}`;
}

function showRegisters(session: Session, rest: string): void {
  const { inspect } = session.debug;
  const all = inspect.registers();
  if (rest === "") {
    const text = (name: string): string =>
      hex(inspect.evaluate(`$${name}`).value ?? 0, /^(PC|DPTR)$/.test(name) ? 4 : 2);
    session.say(CPU_REGISTERS.map((name) => `${name}=${text(name)}`).join(" "));
    return session.say(all.filter(({ name }) => name === "PSW").map(registerText));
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
    session.say((named ? [named] : group).map(registerText));
    if (!named) continue;
    session.say(`  ${named.about}`);
    session.say(named.fields.map(({ name, value, about }) => `  ${`${name}=${value}`.padEnd(20)} ${about}`));
  }
}

function sayOrNone(session: Session, lines: readonly string[]): void {
  session.say(lines.length > 0 ? lines : "None");
}

function showVariables(which: "locals" | "globals"): DebugCommand["run"] {
  return (session) =>
    sayOrNone(
      session,
      session.debug.inspect.variables(which).map((it) => `${it.name} = ${valueText(it)}`),
    );
}

const INFO = new Map<string, DebugCommand["run"]>([
  ["registers", showRegisters],
  ["breakpoints", (session) => sayOrNone(session, session.debug.breakpoints.map(breakpointText))],
  ["locals", showVariables("locals")],
  ["variables", showVariables("globals")],
  [
    "functions",
    (session, rest) => sayOrNone(session, session.debug.symbols.functions.filter((it) => it.includes(rest)).sort()),
  ],
  ["findings", (session) => (session.debug.machine.findings.length > 0 ? session.sayFindings(0) : session.say("None"))],
]);

function showCode(session: Session, place: string, count: number): void {
  const { inspect, symbols } = session.debug;
  const here = inspect.location;
  let heading = "";
  for (const instruction of inspect.disassemble(count, symbols.find(placeIn(session, place)))) {
    const { location } = instruction;
    const source = session.sourceLine(location) ?? "";
    if (location.offset === 0) session.say(`${location.function}:`);
    if (source !== "" && source !== heading) session.say(source);
    heading = source;
    session.say(instructionText(instruction, location.address === here.address && location.bank === here.bank));
  }
}

function list(session: Session, rest: string): void {
  const { inspect, symbols } = session.debug;
  const { file, line = 1 } = rest === "" ? inspect.location : symbols.locate(symbols.find(placeIn(session, rest)));
  const around = file === undefined ? undefined : { file, line: Math.max(1, line - LISTED_LINES / 2) };
  const first = (rest === "" ? session.listed : undefined) ?? around;
  if (!first) throw new InputError("there is no C for this place; try disassemble");
  if (!session.program.source(first.file))
    throw new InputError(`${first.file} was not found; give its folder with --sources`);
  session.say(
    Array.from(
      { length: LISTED_LINES },
      (_, row) => session.sourceLine({ ...first, line: first.line + row }) ?? [],
    ).flat(),
  );
  session.listed = { ...first, line: first.line + LISTED_LINES };
}

export const LOOKING: readonly DebugCommand[] = [
  {
    names: ["print", "p"],
    usage: "[/x|/t|/d] EXPR",
    about: "show a value, such as settings[2], TXT1.ACQ_OFF or xdata[0x100] & 0x0F",
    run(session, rest) {
      const { letters, expression } = withFormat(rest);
      const value = session.debug.inspect.evaluate(required(expression, "an expression"));
      session.say(`${expression} = ${valueText(value, letters)}`);
    },
  },
  {
    names: ["display"],
    usage: "[EXPR]",
    about: "show a value at each stop; with none, show no more",
    run(session, rest) {
      if (rest === "") return void session.displays.splice(0);
      session.say(`${rest} = ${session.debug.inspect.evaluate(rest).text}`);
      session.displays.push(rest);
    },
  },
  {
    names: ["x"],
    usage: "[/N] EXPR",
    about: "show N bytes from a variable, a pointer, or such as iram[0x20]",
    run(session, rest) {
      const { count, letters, expression } = withFormat(rest);
      if (letters.includes("i")) return showCode(session, expression.replace(/^\$?pc$/, ""), countIn(count));
      const { inspect } = session.debug;
      const { place, pointsTo } = inspect.evaluate(required(expression, "a place, such as xdata[0x100]"));
      const from = pointsTo ?? place;
      if (!from) throw new InputError(`say which memory, as in xdata[${expression}]: ${inspect.spaces.join(", ")}`);
      session.say(
        memoryLines(from.space, from.address, inspect.memory(from.space, from.address, countIn(count, DUMPED_BYTES))),
      );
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
    run(session, rest) {
      const { count, expression } = withFormat(rest);
      showCode(session, expression, countIn(count, LISTED_LINES));
    },
  },
  {
    names: ["backtrace", "bt", "where"],
    about: "show the calls that are on the stack",
    run: (session) => session.say(session.debug.inspect.backtrace().map((it, depth) => `#${depth}  ${placeText(it)}`)),
  },
  { names: ["frame", "f"], about: "show the present place and time", run: (session) => session.sayPlace(true) },
  {
    names: ["info", "i"],
    usage: "WHAT",
    about: "registers [NAME | all], breakpoints, locals, variables, functions or findings",
    run(session, rest) {
      const [word] = required(rest, `one of ${[...INFO.keys()].join(", ")}`).split(/\s/);
      const show = [...INFO].find(([name]) => name.startsWith(word))?.[1];
      if (!show) throw unknownName("subject", word, [...INFO.keys()]);
      return show(session, rest.slice(word.length).trim());
    },
  },
  {
    names: ["profile"],
    usage: "[on | off]",
    about: "start or stop counting; alone, show where the time went",
    run(session, rest) {
      const { debug } = session;
      if (rest === "on") return debug.startProfile();
      if (rest === "off") return debug.stopProfile();
      if (rest !== "" || !debug.profile) throw new InputError('give "profile on", run, and then give "profile"');
      session.say(profileLines(debug.profile));
    },
  },
];
