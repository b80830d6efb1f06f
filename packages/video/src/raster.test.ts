import { Circuit } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { fieldLine, frameLine, LINES_525, LINES_625, Raster, type LineStandard } from "./index.js";

function scanning(standard: LineStandard) {
  const circuit = new Circuit();
  return { circuit, raster: new Raster(circuit, standard), runTo: (tick: number) => circuit.clock.runTo(tick) };
}

describe("line numbers", () => {
  it("convert between field and frame", () => {
    expect([frameLine(LINES_525, 1, 21), frameLine(LINES_625, 3, 7), frameLine(LINES_625, 2, 7)]).toEqual([
      284, 320, 7,
    ]);
    expect([fieldLine(LINES_525, 284), fieldLine(LINES_625, 313), fieldLine(LINES_625, 314)]).toEqual([21, 313, 1]);
  });
});

describe("the raster", () => {
  it("scans a line in 64 µs", () => {
    const { raster, runTo } = scanning(LINES_625);
    runTo(12 * (64 * 6 + 10));
    expect([raster.field, raster.line]).toEqual([0, 7]);
    expect(raster.lineSeconds * 1e6).toBeCloseTo(10, 0);
  });

  it("starts an odd field with half a line", () => {
    const { raster, runTo } = scanning(LINES_625);
    runTo(240_000);
    expect([raster.field, raster.line, raster.tickOf(1)]).toEqual([1, 0, 240_000 + 12 * 32]);
  });

  it("changes line at the very tick that it names", () => {
    const { raster, runTo } = scanning(LINES_525);
    for (let line = 2; line <= 263; line++) {
      runTo(raster.tickOf(line) - 1);
      expect(raster.line).toBe(line - 1);
      runTo(raster.tickOf(line));
      expect(raster.line).toBe(line);
    }
  });

  it("starts 60,000 fields of 525 lines in 1,001 seconds", () => {
    const { raster, runTo } = scanning(LINES_525);
    let started = 0;
    raster.onField(() => started++);
    runTo(1001 * 12e6 - 1);
    expect([started, raster.fieldEnd]).toEqual([60_000, 1001 * 12e6]);
  });

  it("takes up another standard at the next field", () => {
    const { raster, runTo } = scanning(LINES_625);
    runTo(1000);
    raster.lockTo(LINES_525);
    expect(raster.standard.lines).toBe(625);
    runTo(240_000);
    expect([raster.standard.lines, raster.fieldEnd]).toEqual([525, 240_000 + 200_200]);
  });

  it("goes on from a snapshot", () => {
    const [first, second] = [scanning(LINES_525), scanning(LINES_625)];
    first.runTo(700_000);
    second.circuit.restore(first.circuit.save());
    for (const { raster, runTo } of [first, second]) {
      runTo(5 * 200_200);
      expect([raster.field, raster.line, raster.standard.lines]).toEqual([5, 0, 525]);
    }
  });
});
