/** `tv new` from an installed command, built by SDCC, with its coverage read by lcov's genhtml. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scratch } from "./support/outside.js";
import { installed } from "./support/packages.js";

const folder = scratch();
const tv = (...args: string[]) => run(process.execPath, [installed("node_modules/@tv/cli/bin/tv.js"), ...args]);

// The smallest part of each family.
test.each(["SAA5530", "TDA9587", "P83C270", "83C845", "80C51"])("a new project for the %s passes its test", (part) => {
  const cwd = folder(`my ${part}`);
  tv("new", part, cwd);
  run("make", ["TV=false"], { cwd });
  run("make", ["coverage"], { cwd });

  const source = readFileSync(join(cwd, "main.c"), "utf8").split("\n");
  const record = readFileSync(join(cwd, "build/lcov.info"), "utf8").split(/^SF:/m);
  const main = record.find((it) => /^.*main\.c\n/.test(it))!;
  const line = source.findIndex((it) => it.includes("void handle(")) + 1;
  expect(main).toContain(`FN:${line},handle\n`);
  expect(main).toContain("FNDA:3,handle\n");
  expect(main).toContain(`DA:${line + 1},3\n`);
  expect(readFileSync(join(cwd, "build/coverage/index.html"), "utf8")).toContain("Branches");
});

test("the test fails when the program is wrong, and no file of a project is replaced", () => {
  const cwd = folder("wrong");
  tv("new", "80c52", cwd);
  const wrong = readFileSync(join(cwd, "main.c"), "utf8").replace("volume--", "volume++");
  writeFileSync(join(cwd, "main.c"), wrong);
  expect(() => run("make", ["test"], { cwd })).toThrow(/"VOLUME 11" was not shown/);
  expect(() => tv("new", "80c52", cwd)).toThrow(/it has main\.c/);
  expect(readFileSync(join(cwd, "main.c"), "utf8")).toBe(wrong);
});
