import { expect, test } from "vitest";
import { playing } from "../../testing/demo.js";
import { cellView, colourView } from "./display.js";
import { LogicAnalyser } from "./logic-analyser.js";
import { memoryView } from "./memory.js";
import { scopeView, type ScopeView } from "./scope.js";

test("the scope shows sync at -0.3 V, and the slicer's reading of the framing code", async () => {
  const { samples, rate, sliced, errors } = scopeView(await playing(0.5), 8) as ScopeView;
  expect(samples[Math.round(2e-6 * rate)]).toBeCloseTo(-0.3, 2);
  const end = sliced?.firstDataElement ?? 0;
  expect(sliced?.decisions.slice(end - 8, end).join("")).toBe("11100100");
  expect(errors).toBe(0);
});

test("the scope finds no data in the picture, and no signal between channels", async () => {
  const session = await playing(0.5);
  expect(scopeView(session, 400)).not.toHaveProperty("sliced");
  session.receive({ detuneHz: 2.5e6 });
  session.run(0.1);
  expect(scopeView(session, 8)).toMatch(/no station/);
});

test("sweeping the scope in the middle of the data lines does not change the run", async () => {
  const [watched, alone] = [await playing(0.601), await playing(0.601)];
  for (const line of [1, 8, 313, 320, 625]) scopeView(watched, line);
  for (const session of [watched, alone]) session.run(0.01);
  expect(watched.machine.save()).toEqual(alone.machine.save());
});

test("a pointed cell is 12 dots by 10 lines, and has the character that the screen's text has", async () => {
  const { machine } = await playing();
  const { cell, box } = cellView(machine, 0.2, 0.58)!;
  expect([box.width * 624, box.height * 288].map(Math.round)).toEqual([12, 10]);
  expect(cell.character).toBe([...machine.screenText()[cell.row]][cell.column]);
  expect(cellView(machine, 0.01, 0.5)).toBeUndefined();
  expect(colourView(machine).address).toBe(0x8700);
});

test("the analyser triggers on an RC-5 frame, and measures a PWM's period and duty", async () => {
  const session = await playing();
  const analyser = new LogicAnalyser(session.machine);
  session.press("info");
  session.run(0.1);
  const wave = (name: string, seconds: number) => analyser.view(seconds, name).waves.find((it) => it.name === name);
  // From the fall in the first start bit to the end of the carrier in the last bit, 27 halves of 889 µs.
  expect((wave("P1.0", 0.03)!.levels.replace(/^[- ]+|[- ]+$/g, "").length / 480) * 0.03).toBeCloseTo(27 * 889e-6, 3);
  // Brightness is 32 of 64 steps of 333 ns.
  expect(wave("P2.2", 1e-3)?.cycle).toEqual({ hz: expect.closeTo(46_875, 0), duty: expect.closeTo(0.5, 2) });
});

test("a running PWM has its frequency under a trigger that is long past, and in a span shorter than its period", async () => {
  const session = await playing(0.6);
  const analyser = new LogicAnalyser(session.machine);
  session.press("info");
  session.run(0.6);
  const pwm = (...view) => analyser.view(...view).waves.find(({ name }) => name === "P2.2")?.cycle?.hz;
  expect([pwm(0.03, "P1.0"), pwm(1e-5)]).toEqual([expect.closeTo(46_875, 0), expect.closeTo(46_875, 0)]);
});

test("an address past the end of a memory gives its last page", async () => {
  const view = memoryView(await playing(0), "eeprom", 0x5000);
  expect([view.start, view.bytes.length]).toEqual([0x700, 256]);
});
