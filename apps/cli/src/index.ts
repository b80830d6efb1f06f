import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { EXIT } from "./exit.js";
import { acceptEitherCase, refuseFlagAsValue, warnOfSecondValue } from "./flags.js";
import { isInputError } from "./io/errors.js";
import { PipeClosed, print } from "./io/output.js";
import { tell } from "./io/terminal.js";
import { discardOutputs } from "./io/unfinished.js";

/** Each is the module `commands/NAME`, which is loaded only when it is asked for. */
const COMMANDS: Record<string, string> = {
  demo: "show the bundled broadcast on an SAA5565, and write tv.png (the default)",
  parts: "list every part number",
  set: "print the set around a part, as a file to edit",
  new: "start a firmware project, with a Makefile and a test",
  run: "run firmware on a chip",
  pages: "read every teletext page of a signal",
  captions: "read the captions or teletext subtitles of a signal",
  info: "say what a recording holds",
  slice: "turn video samples into teletext packets, captions, VPS or WSS",
  debug: "debug firmware, from a terminal or a pipe",
  explore: "find what firmware with no source needs, and what its keys do",
  disasm: "disassemble a firmware image",
  eeprom: "compare two images of a settings memory",
  headers: "print the SDCC header of a part",
  font: "turn a character ROM into a PNG sheet, and back",
  serve: "serve the browser demos, or your own set, on 127.0.0.1",
};

const EXAMPLES = `
Examples:
  tv run saa5565 --input ceefax.t42 --keys "text 1 0 1" --seconds 30 --screenshot page.png
  tv run saa5565 --firmware mine.hex --until 0x62 --json
  tv pages recording.t42 --page 101
  tv slice tape.vbi -o tape.t42
  tv run --help

Exit status: 0 done, 1 a check failed, 2 bad usage or input, 130 Ctrl-C.`;

interface CommandModule {
  /** Gives a command its arguments, flags and action. */
  define(command: Command): void;
}

async function createProgram(args: string[]): Promise<Command> {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  const program = new Command("tv")
    .description("An emulator of Philips television control chips.")
    .version((JSON.parse(manifest) as { version: string }).version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ writeOut: (text) => print(text.trimEnd()), writeErr: (text) => tell(text.trimEnd()) })
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === wanted) ((await import(`./commands/${name}.command.ts`)) as CommandModule).define(command);
    for (const option of command.options) {
      acceptEitherCase(option);
      refuseFlagAsValue(command, option);
      warnOfSecondValue(command, option);
    }
  }
  return program;
}

function report(error: unknown): number {
  if (error instanceof PipeClosed) return Number(process.exitCode ?? EXIT.done);
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (process.env.TV_STACK || !(error instanceof Error)) throw error;
  const expected = error.name === "WiringError" || isInputError(error);
  tell(`error: ${error.message}${expected ? "" : " (unexpected; set TV_STACK=1 to see where)"}`);
  return EXIT.badInput;
}

/** Runs the `tv` command with the arguments after its name, and gives its exit status. */
export async function main(args: string[]): Promise<number> {
  const words = args.length > 0 ? args : ["demo"];
  try {
    const program = await createProgram(words);
    await program.parseAsync(words, { from: "user" });
    return Number(process.exitCode ?? EXIT.done);
  } catch (error) {
    return report(error);
  } finally {
    discardOutputs();
  }
}
