/** Every television chip runs its demo, as `tv run PART` does it. */
import { Machine, teletextSignal } from "@tv/chassis";
import { createBroadcast } from "@tv/broadcast";
import { demoFirmware } from "@tv/firmware";
import { expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { tv } from "./support/outside.js";

const chips = BOARDS.filter(({ board }) => board !== "mcs51");

test("tv parts lists the 35 chips and the two plain parts", () => {
  const listed = JSON.parse(tv(["parts", "--json"]).toString()).map(({ part }) => part);
  expect(listed).toEqual(BOARDS.map(({ part }) => part));
  expect([new Set(listed).size, chips.length]).toEqual([37, 35]);
});

test.each(chips)("the $part shows text and a picture in its first five seconds, with no finding", async (board) => {
  const firmware = (await demoFirmware(board.board, board.part))?.hex;
  const input = board.standard.lines === 625 ? teletextSignal(createBroadcast()) : undefined;
  const set = new Machine(board, { firmware, input, strict: true });
  let text = "";
  for (let second = 0; second < 5; second++) {
    set.run({ seconds: 1 });
    text += set.screenText().join("").trim();
  }
  expect(text).not.toBe("");
  expect(new Set(set.screenshot().pixels).size).toBeGreaterThanOrEqual(8);
  expect(set.findings).toEqual([]);
});
