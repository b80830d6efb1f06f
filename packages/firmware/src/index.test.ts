import { PARTS } from "@tv/board-saa55xx";
import { expect, test } from "vitest";
import { demoFirmware } from "./index.js";

test.each(PARTS.map(({ part }) => part.toLowerCase()))("there is an image for the %s", async (part) => {
  expect((await demoFirmware("saa55xx", part))?.hex).toMatch(/^(:[0-9A-F]+\n)+:00000001FF\n$/);
});

test("a part of one's own gets its family's smallest image", async () => {
  expect((await demoFirmware("saa55xx", "MINE"))?.hex).toBe((await demoFirmware("saa55xx", "SAA5530"))?.hex);
});

test.each(["saa5155", "constructor", "../index"])("the board %s has no firmware", async (board) => {
  expect(await demoFirmware(board, "SAA5565")).toBeUndefined();
});

test("every line in the debug records is in a source that comes with them", async () => {
  const { cdb, sources } = await (await demoFirmware("saa55xx", "SAA5565"))!.debugInfo();
  const lines = [...cdb.matchAll(/^L:C\$([^$]+)\$(\d+)/gm)];
  expect(lines.length).toBeGreaterThan(500);
  expect(lines.filter(([, file, line]) => !(Number(line) <= sources[file]?.split("\n").length))).toEqual([]);
  expect(cdb).toMatch(/^L:G\$main\$/m);
  expect(sources["main.c"]).toContain("void main(void)");
});
