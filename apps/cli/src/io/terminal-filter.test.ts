import fc from "fast-check";
import { expect, test } from "vitest";
import { TerminalFilter } from "./terminal-filter.js";

function shown(bytes: Uint8Array) {
  const filter = new TerminalFilter();
  return Array.from(bytes, (byte) => filter.pass(Uint8Array.of(byte))).join("");
}

test.each(["Grüße €\r\n\t\b", "\x1b[1;31mred\x1b[m", "\x1b[38:5:200m", "\x1b[12;40H\x1b[2A\x1b[C\x1b7\x1b8"])(
  "%j passes",
  (text) => expect(shown(Buffer.from(text))).toBe(text),
);

test.each([
  ["a title", "\x1b]0;TITLE\x07"],
  ["the clipboard", "\x1b]52;c;bHM=\x1b\\"],
  ["a device string", "\x1bP$q m\x1b\\"],
  ["questions", "\x1b[6n\x1b[c\x1b[21t\x1bZ\x05"],
  ["modes", "\x1b[?1049h\x1b[>4;2m\x1b(0\x0e"],
  ["erasing", "\x1b[2J\x1b[3J\x1bc"],
  ["C1 controls", "\u009b\u009d\x7f"],
])("%s is dropped, and the text around it stays", (_, text) => {
  expect(shown(Buffer.from(`a${text}b`))).toBe("ab");
});

test("a string that is never closed hides only the rest of its line", () => {
  expect(shown(Buffer.from("a\x1b]junk\nb"))).toBe("a\nb");
});

test("whatever is sent, only colours and movements are left of its controls", () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\x1b\x1b[];0m\x07\u009b")));
  const property = fc.property(fc.array(byte, { size: "medium" }), (bytes) => {
    // eslint-disable-next-line no-control-regex
    const text = shown(Uint8Array.from(bytes)).replace(/\x1b(\[[\d;:]*[A-H`adefmsu]|[78])|[\b\t\n\r]/g, "");
    expect(text).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, { numRuns: 300 });
});
