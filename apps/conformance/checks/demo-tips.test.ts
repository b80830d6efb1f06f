/** The demos' tips and keys on their real firmware, without a browser. */
import { Session } from "@tv/workbench";
import { expect, test } from "vitest";
import demo83c055 from "../../demo-83c055/src/demo.js";
import p8xcx70 from "../../demo-p8xcx70/src/demo.js";
import saa55xx from "../../demo-saa55xx/src/demo.js";
import tda955x from "../../demo-tda955x/src/demo.js";

const screenOf = (session: Session) => session.machine.screenText().join("\n");

/** The browser's checks try each demo's first part. */
test.each([
  ["SAA5530", saa55xx],
  ["TDA9587", tda955x],
  ["P83C270", p8xcx70],
])("the %s can show each of its tips", async (part, demo) => {
  const session = await Session.open(demo, { part });
  expect(session.machine.board.part).toBe(part);
  expect(session.tips.length).toBeGreaterThan(3);
  for (const { text, shows } of session.tips) {
    session.showTip(text);
    expect([text, screenOf(session), session.hasFirstSettings]).toEqual([text, expect.stringMatching(shows), false]);
  }
});

test("a tip works on an empty channel, in a menu and through noise, and stores nothing", async () => {
  const session = await Session.open(demo83c055);
  session.press("7 menu");
  session.receive({ noise: 0.2, detuneHz: 2e6 });
  session.run(2.5);
  const settings = session.settings?.slice();
  session.showTip("Volume bar");
  expect(screenOf(session)).toContain("VOLUME");
  session.run(1);
  expect([session.station?.name, session.reception.noise, session.reception.detuneHz]).toEqual(["Sunset", 0, 0]);
  expect(session.settings).toEqual(settings);
  session.press("mute");
  expect(session.settings).not.toEqual(settings);
});

test("a tip that the visitor's settings would defeat puts them aside, and a restart brings them back", async () => {
  const session = await Session.open(p8xcx70);
  session.press("captions");
  session.run(1.5);
  const settings = session.settings?.slice();
  session.showTip("Captions");
  session.press("2");
  expect([screenOf(session), session.hasFirstSettings]).toEqual([expect.stringContaining("These words"), true]);
  session.run(1);
  session.restart();
  expect([session.machine.eeprom?.bytes, session.hasFirstSettings]).toEqual([settings, false]);
});
