import { differenceLines } from "@tv/debugger";
import type { Command } from "commander";
import { readEeprom } from "../chip-files.js";
import { EXIT } from "../exit.js";
import { print } from "../io/output.js";

export function define(command: Command): void {
  command
    .command("diff")
    .description("list the bytes that differ; the exit status is 1 if any do")
    .argument("<a>", "a binary image, as --eeprom or a programmer writes it")
    .argument("<b>", "another")
    .action((a: string, b: string) => {
      const [first, second] = [readEeprom(a), readEeprom(b)];
      if (Buffer.compare(first, second) !== 0) process.exitCode = EXIT.checkFailed;
      print(differenceLines(first, second).join("\n"));
    });
}
