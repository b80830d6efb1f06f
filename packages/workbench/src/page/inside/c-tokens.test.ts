import fc from "fast-check";
import { expect, test } from "vitest";
import { cTokens } from "./c-tokens.js";

test("a comment runs on over lines, and hides what is in it", () => {
  expect(cTokens('/* if\n1 */ if "//"')).toEqual([
    [{ text: "/* if", kind: "comment" }],
    [
      { text: "1 */", kind: "comment" },
      { text: " " },
      { text: "if", kind: "keyword" },
      { text: " " },
      { text: '"//"', kind: "string" },
    ],
  ]);
});

test("no text is lost or moved to another line", () => {
  const source = fc.string({ unit: fc.constantFrom(..."/*\"'\\\n1a #", "if") });
  const joined = (text: string) => cTokens(text).map((line) => line.map((token) => token.text).join(""));
  fc.assert(fc.property(source, (text) => void expect(joined(text)).toEqual(text.split("\n"))));
});
