import { expect, test } from "vitest";
import { printed } from "./terminal.js";

test.each([
  ["READY\r\n> ", "READY\n> "],
  ["10%\r100%", "100%"],
  ["abx\b \bc", "abc"],
  ["abx\b \b", "ab"],
  ["\x1b[1;31mred\x1b[0m\x07\0", "red"],
])("%j prints as %j", (output, paper) => expect(printed(output)).toBe(paper));
