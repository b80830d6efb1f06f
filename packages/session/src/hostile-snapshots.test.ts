import { readSnapshot, resume, writeSnapshot } from "@tv/chassis/snapshot-file";
import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openSet, runSet, switchOn } from "./index.js";

const WILD = [NaN, 1e18, 1e15, -1e15, Infinity, -Infinity, -3, 0.5, 70_000, 0];

function pathsIn(value, path = []) {
  if (typeof value === "number") return [path];
  const isPlain = typeof value === "object" && !ArrayBuffer.isView(value);
  return isPlain ? Object.entries(value).flatMap(([key, item]) => pathsIn(item, [...path, key])) : [];
}

const changed = (value, [key, ...rest], number) =>
  key === undefined
    ? number
    : Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: changed(value[key], rest, number) });

async function savedSet(part: string) {
  const { tv } = await openSet({ part });
  tv.press("text");
  tv.run({ seconds: 0.51 });
  const valid = readSnapshot(writeSnapshot(tv));
  async function runWith(changes) {
    const saved = { ...valid, state: changes.reduce((state, [path, to]) => changed(state, path, to), valid.state) };
    const snapshot = { name: "a.tvsnap", saved, resume: (board, options) => resume(board, saved, options) };
    await runSet(switchOn(tv.board, { snapshot }), { seconds: 0.025 });
  }
  return { paths: pathsIn(valid.state), runWith };
}

test.each(["SAA5565", "P83C770"])("a snapshot of the %s with any numbers changed runs or is refused", async (part) => {
  const { paths, runWith } = await savedSet(part);
  const change = fc.tuple(fc.constantFrom(...paths), fc.constantFrom(...WILD));
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
    await runWith(changes).catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
  });
  await fc.assert(property, { numRuns: 25 });
});

test("the numbers that could hold a set still are refused, or do no harm", async () => {
  const { runWith } = await savedSet("SAA5565");
  const running = (path: string, to: number) => runWith([[path.split("."), to]]);
  await expect(running("tuner video.delivered", NaN)).rejects.toThrow("a.tvsnap: the snapshot is damaged: tuner video");
  await expect(running("clock.now", 1e18)).rejects.toThrow("clock.now is 1000000000000000000");
  await expect(running("clock.now", 1e15)).rejects.toThrow(/alarm .* is due at/);
  await expect(running("raster.fieldStart", -1e15)).rejects.toThrow(/^a.tvsnap: .*time stands still/);
  await expect(running("CPU.pc", 70_000)).resolves.toBeUndefined();
});
