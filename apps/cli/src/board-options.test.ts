import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readOptions } from "./board-options.js";
import { inScratchFolder } from "./testing/tv.js";

const { tv, path } = inScratchFolder();

const options = [
  { name: "errata", about: "known faults", default: false },
  { name: "dot-clock", about: "in Hz", default: 8e6, range: [5e6, 10e6] },
  { name: "sync", about: "polarity", default: "high", choices: ["high", "low"] },
];
const video = new URL("../../../packages/video/dist/index.js", import.meta.url);
writeFileSync(
  path("board.mjs"),
  `import { LINES_525 } from ${JSON.stringify(video)};
  const options = ${JSON.stringify(options)};
  const wire = ({ option }) => ({ display: { dotHz: 8e6, drawLine: () => false, text: () => [options.map(option).join()] } });
  export default { part: "MINE", board: "mine", about: "A test", standard: LINES_525, options, wire };`,
);
const run = (words: string) => tv(`run ./board.mjs --seconds 0 ${words}`.split(" "));

test("options are typed as people type them", () => {
  const read = (...texts: string[]) => readOptions({ part: "MINE", options }, texts);
  expect(read("Errata", "dot-clock=6.5MHz", "sync = LOW")).toEqual({ errata: true, "dot-clock": 6.5e6, sync: "low" });
  expect(read("errata=Off")).toEqual({ errata: false });
  expect(() => read("errata", "errata=off")).toThrow("errata is given twice");
  expect(() => read("dots=1")).toThrow('unknown option "dots"');
});

test("--option reaches the board, and a snapshot keeps it", () => {
  expect(run("--option errata=on --save a.tvsnap").stdout).toBe("true,8000000,high\n");
  expect(run("--load a.tvsnap").stdout).toBe("true,8000000,high\n");
  expect(run("--load a.tvsnap --option errata=off").stderr).toContain("the snapshot was made with another --option");
});

test("a value that an option cannot have is refused", () => {
  expect(run("--option errata=maybe")).toMatchObject({ status: 2, stderr: "error: errata must be on or off\n" });
});

test("tv parts lists the options of one part", () => {
  expect(tv(["parts", "./board.mjs"]).stdout).toContain("--option sync=high\n      polarity: one of high, low");
});
