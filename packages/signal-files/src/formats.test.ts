import { byteSource, InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readInput } from "./formats.js";

const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const read = (name: string, bytes: Uint8Array) => readInput({ name, source: byteSource(bytes) });

test.each([
  ["fLaC\0\0\0\x22", "FLAC or Ogg"],
  ["\xff\xd8\xff\xe0\0\x10JFIF", "a picture, but no PNG"],
  ["RIFF\0\0\0\0AVI LIST", "compressed video"],
  ["\xfd7zXZ\0", "an archive"],
])("a file that starts %j is refused as %s, even with the name of raw samples", async (start, cause) => {
  await expect(read("tape.vbi", bytesOf(start))).rejects.toThrow(cause);
});

test("any bytes, after any format's start and under any name, are read, unknown or an InputError", async () => {
  const starts = [
    "",
    "PN,10000\nOL,1,",
    "Scenarist_SCC V1.0\n\n",
    "1\n00:00:01,000 --> ",
    "YUV4MPEG2 ",
    "\x89PNG\r\n\x1a\n",
  ];
  const extensions = ["", ".t42", ".ts", ".tti", ".scc", ".srt", ".png", ".y4m", ".vbi", ".tbc", ".cvbs", ".iq"];
  const property = fc.asyncProperty(
    fc.constantFrom(...starts),
    fc.uint8Array({ maxLength: 2000, size: "max" }),
    fc.constantFrom(...extensions),
    async (start, rest, extension) => {
      const bytes = Uint8Array.from([...bytesOf(start), ...rest]);
      await read(`a${extension}`, bytes).catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
    },
  );
  await fc.assert(property, { numRuns: 300 });
});
