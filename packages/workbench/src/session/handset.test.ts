import { LINES_625 } from "@tv/video";
import { expect, test } from "vitest";
import { Session } from "./session.js";

test("a demo's handset gets only the keys that it lists", async () => {
  const pressed: string[] = [];
  const session = await Session.open({
    title: "Bare",
    about: "A chip of no blocks.",
    boards: [{ part: "BARE1", board: "bare", about: "Does nothing", standard: LINES_625, wire: () => ({}) }],
    handset: { keys: ["1", "hold"], press: (_, key) => void pressed.push(key) },
  });
  session.press("0 1  menu hold ");
  expect(pressed).toEqual(["1", "hold"]);
});
