import { createBoard } from "@tv/board-saa55xx";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const firmware = readFileSync(new URL("main.ihx", import.meta.url));

test("digits appear as they are keyed, and other keys do nothing", () => {
  const tv = createBoard("SAA5565", { firmware, strict: true });
  tv.press("4", "mute", "2");
  tv.run({ seconds: 2 });
  expect(tv.screenText()[1].trim()).toBe("You keyed: 42");
  expect(tv.findings).toEqual([]);
});
