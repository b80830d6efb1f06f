/** The commands that look through memory, and give names to what is found there. */
import { hex, InputError } from "@tv/sim";
import { BANK_STEP } from "../banks.js";
import { parseLabel } from "../symbols/label-file.js";
import { countIn, fileIn, required, withFormat } from "./arguments.js";
import type { Context, DebugCommand } from "./context.js";
import { placeIn } from "./run-commands.js";
import { memoryLines, placeText } from "./text.js";
import { showCode } from "./view-commands.js";

const DUMPED_BYTES = 64;
const MOST_MATCHES = 50;

/** Parts the name of a memory, if that is the first word, from the rest. */
function withSpace({ debug }: Context, text: string): [space: string | undefined, rest: string] {
  const [word] = text.split(/\s/);
  const space = debug.inspect.spaces.find((it) => it.toLowerCase() === word.toLowerCase());
  return space ? [space, text.slice(word.length).trim()] : [undefined, text];
}

function find(context: Context, rest: string): void {
  const { inspect, symbols } = context.debug;
  const [wanted, pattern] = withSpace(context, rest);
  const found = inspect.find(pattern, wanted);
  for (const { space, address } of found.slice(0, MOST_MATCHES)) {
    const location = space.startsWith("code") ? symbols.locate({ address, bank: Number(space.slice(4)) }) : undefined;
    const name = location?.function
      ? placeText(location).replace(/^.*? in /, "")
      : inspect.variableAt(space.replace(/(?<=code)0$/, ""), address);
    context.say(`${space} ${hex(address, 4)}${name ? `  in ${name}` : ""}`);
  }
  const shown = found.length > MOST_MATCHES ? `; the first ${MOST_MATCHES} are shown` : "";
  context.say(found.length === 0 ? "Not found" : `${found.length} found${shown}`);
}

function dump(context: Context, text: string): void {
  const { inspect } = context.debug;
  const [space, rest] = withSpace(context, text);
  if (!space) throw new InputError(`give a memory first: ${inspect.spaces.join(", ")}`);
  const [, start = "0", count, file] = /^(?:(\d\w*)(?:\s+|$))?(?:(\d\w*)(?:\s+|$))?(.*)$/.exec(rest) ?? [];
  const number = (word: string): number => inspect.evaluate(word).value ?? 0;
  const address = number(start);
  const bytes = inspect.memory(
    space,
    address,
    count ? countIn(String(number(count))) : BANK_STEP - (address % BANK_STEP),
  );
  if (file) context.files.write(fileIn(file), bytes);
  else context.say(memoryLines(space, address, bytes));
}

function label(context: Context, rest: string): void {
  const { symbols } = context.debug;
  const [word] = rest.split(/\s/);
  const after = rest.slice(word.length).trim();
  if (rest === "") return context.say((symbols.labelsText.trimEnd() || "None").split("\n"));
  if (word === "save") return context.writeText(fileIn(after), symbols.labelsText);
  if (word !== "delete") return symbols.label(parseLabel(rest.replace(/^pc\b/i, () => placeIn(context, ""))));
  if (symbols.unlabel(({ name }) => name === required(after, "a label's name or its address"))) return;
  const { space, address } = /^(\w+\s+)?(0x)?[\da-f]+h?$/i.test(after)
    ? parseLabel(`${after} _`)
    : { space: "", address: 0 };
  if (!symbols.unlabel((it) => it.space === space && it.address === address))
    throw new InputError(`you have no label "${after}"`);
}

export const MEMORY: readonly DebugCommand[] = [
  {
    names: ["x"],
    usage: "[/N] EXPR",
    about: "show N bytes from a variable, a pointer, or such as iram[0x20]",
    run(context, rest) {
      const { count, letters, expression } = withFormat(rest);
      if (letters.includes("i")) return showCode(context, expression.replace(/^\$?pc$/, ""), countIn(count));
      const { inspect } = context.debug;
      const { place, pointsTo } = inspect.evaluate(required(expression, "a place, such as xdata[0x100]"));
      const from = pointsTo ?? place;
      if (!from) throw new InputError(`say which memory, as in xdata[${expression}]: ${inspect.spaces.join(", ")}`);
      context.say(
        memoryLines(from.space, from.address, inspect.memory(from.space, from.address, countIn(count, DUMPED_BYTES))),
      );
    },
  },
  {
    names: ["dump"],
    usage: "MEMORY [FROM [N]] [FILE]",
    about: "show a memory, as dump eeprom or dump xdata 0x100 32, or write its bytes to a file",
    run: dump,
  },
  {
    names: ["find"],
    usage: "[MEMORY] BYTES",
    about: 'look for bytes in hex, ?? for any, or "text"',
    run: find,
  },
  {
    names: ["label"],
    usage: "[MEMORY] HEX NAME [; NOTE]",
    about: "name an address or pc; or label delete NAME; label save FILE; alone, list them",
    run: label,
  },
];
