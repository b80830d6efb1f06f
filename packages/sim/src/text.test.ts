import { expect, test } from "vitest";
import { byteSource, decodeText, textLines } from "./index.js";

const TEXT = "one\ncafé";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
  ["UTF-16 LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["CRLF", Buffer.from(TEXT.replace("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replace("\n", "\r"))],
  ["a final Ctrl-Z", Buffer.from(`${TEXT}\x1a\x1a\r\n`)],
])("a file saved with %s has the clean file's lines", (_, bytes) => {
  expect(textLines(bytes)).toEqual(["one", "café"]);
});

test("a file of over two million lines is refused", () => {
  expect(() => textLines("\n".repeat(2e6))).toThrow("two million lines");
});

test("bytes in memory give a short count only at their end", () => {
  const source = byteSource(Uint8Array.of(1, 2, 3));
  const into = new Uint8Array(2);
  expect([source.read(0, into), source.read(2, into), source.read(9, into)]).toEqual([2, 1, 0]);
  expect([...into]).toEqual([3, 2]);
});

test("reads the punctuation that Windows-1252 adds to Latin-1", () => {
  expect(decodeText(Buffer.from("It\x92s \x93caf\xe9\x94 \x96 \x805\x85", "latin1"))).toBe("It’s “café” – €5…");
});
