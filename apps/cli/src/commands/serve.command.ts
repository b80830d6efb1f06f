import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { numberFrom, repeated } from "../flags.js";
import { systemCode } from "../io/errors.js";
import { writeFile } from "../io/output.js";
import { tell } from "../io/terminal.js";
import type { OwnFlags } from "../serve/own-files.js";
import { siteServer } from "../serve/site.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 8051;

/** Beside `dist`, into which this file is built. */
const SITE = fileURLToPath(new URL("../site", import.meta.url));

async function serve(part: string | undefined, { port, ...flags }: OwnFlags & { port?: number }): Promise<void> {
  if (!existsSync(SITE)) throw new InputError(`the site is missing from ${SITE}; make it with npm run build`);
  const [idle] = part === undefined ? Object.keys(flags) : [];
  if (idle) throw new InputError(`--${idle} needs a part or a set file, as in tv serve saa5565 --firmware mine.ihx`);
  const own = part === undefined ? part : await (await import("../serve/own-set.js")).OwnSet.open(part, flags);
  const server = siteServer(SITE, own && ((path) => own.reply(path)));
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), "listening");
  } catch (error) {
    const code = systemCode(error);
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const cause = code === "EACCES" ? "not allowed" : "in use";
    if (port !== undefined) throw new InputError(`port ${port} is ${cause}; choose another with --port, or 0 for any`);
    await once(server.listen(0, HOST), "listening");
  }
  writeFile("-", `http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  tell("Open that address in a browser. Ctrl-C stops the server.");
  await once(server, "close");
}

export function define(command: Command): void {
  command
    .argument("[set]", "a part number, a .set.json file or a board module, to open in place of the demos")
    .option("--firmware <file>", "its firmware, loaded again whenever it is rebuilt; repeat it for banks", repeated)
    .option("--symbols <file>", "its symbols (default: those near the firmware)", repeated)
    .option("--sources <folder>", "where the C files are (default: near the symbols, or here)", repeated)
    .option("--input <file>", "a signal; repeat it for more channels", repeated)
    .option(
      "--port <number>",
      `the port; 0 for any free one (default: ${USUAL_PORT}, or a free one)`,
      numberFrom(0, 65_535, { whole: true }),
    )
    .addHelpText("after", "\nExamples:\n  tv serve --port 8080\n  tv serve mine.set.json --firmware build/main.ihx")
    .action(serve);
}
