/** What was written against a release works with today's tarballs. `fixtures/releases/README.md` says what is kept. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { root, run, serve } from "./support/outside.js";
import { codeBlocks, installed, readJson } from "./support/packages.js";
import { programsAgainst } from "./support/released-types.js";

const FIXTURES = join(root, "apps/conformance/fixtures/releases");
const RELEASES = readdirSync(FIXTURES).filter((name) => /^\d/.test(name));

/** These are arguments of some export, but only the packages can make one. So they may gain members. */
const ONLY_RECEIVED = ["Chassis", "Register"];

/** Types and members that list choices, and have gained some. Every released choice must still be accepted. */
const WIDENED = ["ControllerDie.pages", "Saa55xxPart.pages", "LayoutName"];

const ROUTES = [
  "",
  "index.html",
  "licences.txt",
  ...["saa55xx", "tda955x", "p8xcx70", "83c055", "saa5155"].map((it) => `${it}.html`),
];

/** What a command's help offers: each flag with whether it takes a value, each choice, and each debugger command. */
function offers(help: string) {
  const flags = help.split(/\n(?= {2}-|\n)/).flatMap((entry) => {
    const [, names, value] = /^ {2}(-[\w, -]*?\w)( <)?(?: {2}|(?<=<))/.exec(entry) ?? [];
    if (!names) return [];
    const choices = /\(choices:(.*?)(\)|default:)/s.exec(entry)?.[1].match(/(?<=")[^\s",]+(?=")/g) ?? [];
    return names
      .split(", ")
      .flatMap((flag) => [value ? `${flag} VALUE` : flag, ...choices.map((it) => `${flag} ${it}`)]);
  });
  const prompt = help.split(/^Running:$/m)[1]?.split(/^Examples:$/m)[0] ?? "";
  return [...flags, ...(prompt.match(/(?<=^ {2})[\w-]+(, \w+)*/gm) ?? []).flatMap((names) => names.split(", "))];
}

/** The places where a value lacks a shape. Further members do no harm. */
function misfits(value, shape, path = "$"): string[] {
  if (typeof shape === "string") return shape.split("|").includes(value === null ? "null" : typeof value) ? [] : [path];
  if (typeof value !== "object" || !value || Array.isArray(value) !== Array.isArray(shape)) return [path];
  if (!Array.isArray(shape))
    return Object.keys(shape).flatMap((key) => misfits(value[key], shape[key], `${path}.${key}`));
  if (shape.length === 0) return [];
  return value.length > 0 ? value.flatMap((item) => misfits(item, shape[0], `${path}[]`)) : [path];
}

describe.each(RELEASES)("release %s", (release) => {
  const kept = (name = "") => join(FIXTURES, release, name);
  const cwd = installed(`release-${release}`);
  const TV = installed("node_modules/.bin/tv");
  const node = (...args: string[]) => run(process.execPath, args, { cwd }).toString();
  beforeAll(() => {
    cpSync(kept(), cwd, { recursive: true });
    node("make-inputs.mjs");
  });

  test("every export is there, with a type that its users' programs still fit", () => {
    const reports = readdirSync(kept("api-report")).map((file) => [
      file.slice(0, -3),
      codeBlocks(kept(`api-report/${file}`), "ts")[0],
    ]);
    const programs = programsAgainst(Object.fromEntries(reports), { onlyReceived: ONLY_RECEIVED, widened: WIDENED });
    for (const { name, lines } of programs) writeFileSync(join(cwd, `${name}.ts`), lines.join("\n"));
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--pretty", "false"];
    const files = programs.map(({ name }) => `${name}.ts`);
    const { stdout, status } = spawnSync(join(root, "node_modules/.bin/tsc"), [...flags, ...files], {
      cwd,
      encoding: "utf8",
    });
    const quoted = stdout.replace(/^([\w-]+)\.ts\((\d+),\d+\)/gm, (_, name, line) => {
      return `\n@tv/${name}: ${programs.find((each) => each.name === name)!.lines[line - 1].slice(0, 200)}\n`;
    });
    expect(status, quoted).toBe(0);
  });

  const examples = readdirSync(kept("examples")).filter((name) => name.endsWith(".mjs"));
  test.each(examples)("its example %s runs", (name) => expect(node(`examples/${name}`)).not.toBe(""));

  test("its new chip gets a header, and runs firmware built with it", () => {
    const chip = "./examples/new-chip/chip.mjs";
    node(TV, "headers", chip, "-o", "examples/new-chip/chip.h");
    run("sdcc", ["main.c"], { cwd: join(cwd, "examples/new-chip") });
    const files = ["--firmware", "examples/new-chip/main.ihx", "--input", "examples/new-chip/hello.srt"];
    expect(node(TV, "run", chip, ...files, "--seconds", "2", "--strict")).toContain("HELLO FROM LINE 21");
  });

  test("its firmware project builds with today's drivers, and passes its test", () => {
    expect(run("make", ["-C", "examples/firmware-project", "test"], { cwd }).toString()).toMatch(/1 passed/);
  });

  const programs = codeBlocks(kept("programs.md"), "js").map((code, index) => ({ code, number: index + 1 }));
  test.each(programs)("program $number of its manual runs", ({ code }) => {
    writeFileSync(join(cwd, "program.js"), code);
    expect(() => node("program.js")).not.toThrow();
  });

  const helps = readFileSync(kept("help.txt"), "utf8")
    .split(/^Usage: tv /m)
    .slice(1);
  test.each(helps.map((help) => [help.split(" ")[0], help]))("tv %s has all its flags and choices", (command, help) => {
    const today = offers(node(TV, command, "--help"));
    expect(offers(help)).toContain("--help");
    expect(offers(help).filter((offer) => !today.includes(offer))).toEqual([]);
  });

  test.each(readJson(kept("commands.json")))(
    "tv $tv does as it did",
    ({ tv, status, prints = "", writes = [], json }) => {
      const result = spawnSync(process.execPath, [TV, ...tv.split(" ")], { cwd, encoding: "utf8" });
      expect(result.status, result.stderr).toBe(status);
      expect(result.stdout).toMatch(new RegExp(prints));
      expect(writes.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
      if (!json) return;
      const values = Array.isArray(json) ? [result.stdout] : result.stdout.trim().split("\n");
      expect(values.flatMap((line) => misfits(JSON.parse(line), json))).toEqual([]);
    },
  );

  test("the site has its routes", async () => {
    const site = await serve(TV);
    onTestFinished(site.stop);
    for (const route of ROUTES) expect([route, (await fetch(site.url + route)).status]).toEqual([route, 200]);
  });
});
