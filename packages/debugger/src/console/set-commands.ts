/** The commands for the set around the chip. */
import type { PinValue } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { traceText } from "../i2c-log.js";
import { countIn, fileIn, required } from "./arguments.js";
import type { DebugCommand, Context } from "./context.js";
import { differenceLines } from "./text.js";

const TRACED_LINES = 20;

function eeprom(context: Context, rest: string): void {
  const { machine } = context.debug;
  const [action, ...files] = rest.match(/"[^"]+"|\S+/g)?.map((word) => word.replace(/^"|"$/g, "")) ?? [];
  if (action === "diff" && files.length === 2)
    return context.say(differenceLines(context.files.readEeprom(files[0]), context.files.readEeprom(files[1])));
  const { firstEeprom } = context;
  if (!machine.eeprom || !firstEeprom)
    throw new InputError(`a set with the ${machine.board.part} has no settings memory`);
  const { bytes } = machine.eeprom;
  if (action === "save" && files.length === 1) return context.files.write(files[0], bytes);
  if (action !== "diff" || files.length > 2) throw new InputError('give "eeprom diff [A [B]]" or "eeprom save FILE"');
  context.say(differenceLines(files.length > 0 ? context.files.readEeprom(files[0]) : firstEeprom, bytes));
}

const ESCAPES: Record<string, string | undefined> = { r: "\r", n: "\n", t: "\t", e: "\x1b" };

function typedBytes(rest: string): number[] {
  const unescaped = (_: string, code: string): string =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
  const text = /^"(.*)"$/.exec(rest)?.[1].replace(/\\(x[\da-fA-F]{2}|.)/g, unescaped) ?? `${rest}\r`;
  const bytes = Array.from(text, (character) => character.charCodeAt(0));
  if (bytes.some((byte) => byte > 0xff))
    throw new InputError("a character is more than a byte; give its bytes, as \\xE9");
  return bytes;
}

export const HANDLING: readonly DebugCommand[] = [
  {
    names: ["set"],
    usage: "NAME = EXPR",
    about: "change a variable, a register, a field, a byte or pc",
    run(context, rest) {
      const at = rest.search(/(?<![=!<>])=(?!=)/);
      if (at < 0) throw new InputError("give a name and a value, as in set P1 = 0xFF");
      const broken = context.debug.set(rest.slice(0, at).replace(/^var(iable)?\s+(?=\S)/, ""), rest.slice(at + 1));
      context.say(broken.map((message) => `Note: ${message}`));
    },
  },
  {
    names: ["press"],
    usage: "KEY...",
    about: "queue keys and waits, such as text 1 0 1 +2s mix",
    run: ({ debug }, rest) => debug.press(required(rest, "some keys")),
  },
  {
    names: ["type"],
    usage: "TEXT",
    about: "send a line and Return from the terminal; in quotes, just those bytes, with \\r and \\x03",
    run: ({ debug }, rest) => debug.type(typedBytes(rest)),
  },
  {
    names: ["drive"],
    usage: "PIN 0 | 1 | 1.8V | off",
    about: "hold a pin at a level or a voltage, or let it go",
    run({ debug }, rest) {
      const [, pin, value] = /^([^\s=]+)[\s=]+(\S.*)$/.exec(rest) ?? [];
      if (!value) throw new InputError("give a pin and 0, 1, a voltage or off, as in drive P3.0 1.8V");
      debug.drive(pin, /^off$/i.test(value) ? undefined : (value as PinValue));
    },
  },
  {
    names: ["inject"],
    usage: "TRANSFER",
    about: "have a second I2C master send 8A 2A 4C, 8A IE2=1 or A0 10 read 4",
    run: ({ debug }, rest) => debug.inject(rest),
  },
  {
    names: ["i2c"],
    usage: "[N]",
    about: "show the last N lines of the I2C trace",
    run(context, rest) {
      const lines = context.debug.i2cTrace(countIn(rest, TRACED_LINES));
      context.say(lines.length > 0 ? lines.map(traceText) : "No transfers yet");
    },
  },
  {
    names: ["eeprom"],
    usage: "diff [A [B]] | save FILE",
    about: "compare the settings memory with how it began, or with a file",
    run: eeprom,
  },
  {
    names: ["screen"],
    about: "show the text on the screen",
    run(context) {
      const rows = context.debug.machine.screenText().map((row) => row.trimEnd());
      context.say(rows.join("") === "" ? "There is no text on the screen" : rows);
    },
  },
  {
    names: ["screenshot"],
    usage: "FILE",
    about: "write the picture as a PNG",
    async run({ debug, files }, rest) {
      const { writePng } = await import("@tv/video/png");
      files.write(fileIn(rest), writePng(debug.machine.screenshot()));
    },
  },
  {
    names: ["save"],
    usage: "FILE",
    about: "write a snapshot, for --load",
    run: ({ files }, rest) => files.write(fileIn(rest), files.snapshot()),
  },
];
