import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { numberFrom } from "../flags.js";
import { systemCode } from "../io/errors.js";
import { writeFile } from "../io/output.js";
import { tell } from "../io/terminal.js";
import { siteServer } from "../serve/site.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 8051;

/** Beside `dist`, into which this file is built. */
const SITE = fileURLToPath(new URL("../site", import.meta.url));

async function serve({ port }: { port?: number }): Promise<void> {
  if (!existsSync(SITE)) throw new InputError(`the site is missing from ${SITE}; make it with npm run build`);
  const server = siteServer(SITE);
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
    .option(
      "--port <number>",
      `the port; 0 for any free one (default: ${USUAL_PORT}, or a free one)`,
      numberFrom(0, 65_535, { whole: true }),
    )
    .addHelpText("after", "\nExample:\n  tv serve --port 8080")
    .action(serve);
}
