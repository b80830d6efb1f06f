/** Each package from its tarball, and the examples and the manual's code on top of them. */
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { buildSync } from "esbuild";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { root, run, scratch } from "./support/outside.js";
import { codeBlocks, installInto, packAll, publicPackages } from "./support/packages.js";

const folder = scratch();
let tarballs;
beforeAll(() => void (tarballs = packAll(folder("tarballs"))));

const node = (cwd, ...args) => run(process.execPath, args, { cwd }).toString();

describe.each(publicPackages)("$name", ({ name, manifest, folder: source }) => {
  const project = folder(name.slice(4));
  const installed = join(project, "node_modules", name);
  beforeAll(() => installInto(project, [name], tarballs));

  test("has sound exports and types", async () => {
    const tarball = new Uint8Array(readFileSync(tarballs[name]));
    const { messages } = await publint({ pack: { tarball: tarball.buffer }, level: "warning" });
    expect(messages).toEqual([]);
    const { types, problems } = await checkPackage(createPackageFromTarballData(tarball));
    expect(types).toEqual({ kind: "included" });
    // The packages are ESM only, so nothing is promised to `require`.
    expect(problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind))).toEqual([]);
  });

  test("depends on exactly the packages that it imports", () => {
    const sources = readdirSync(join(installed, "src"), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
    const code = sources.map((file) => readFileSync(join(installed, "src", file), "utf8")).join("\n");
    const specifier = /(?:^(?:import|export|\}) .*?from |^import |\bimport\()["']((?:@[\w-]+\/)?[\w-]+)[\w/-]*["']/gm;
    const imported = new Set([...code.matchAll(specifier)].map(([, used]) => used));
    expect([...imported].sort()).toEqual(Object.keys(manifest.dependencies ?? {}).sort());
  });

  test("does nothing when it is imported", () => {
    const script = `const before = Object.keys(globalThis).join(); await import("${name}");
      console.log(Object.keys(globalThis).join() === before);`;
    expect([manifest.sideEffects, node(project, "--input-type=module", "-e", script)]).toEqual([false, "true\n"]);
  });

  test("runs its README's example alone, in Node and through a bundler", () => {
    writeFileSync(join(project, "example.js"), codeBlocks(join(source, "README.md"), "js")[0]);
    const printed = node(project, "example.js");
    expect(printed).not.toBe("");
    if (manifest.bin) return;
    const bundle = { bundle: true, minify: true, format: "esm", platform: "browser", outfile: "bundled.js" };
    buildSync({ absWorkingDir: project, entryPoints: ["example.js"], ...bundle });
    expect(node(project, "bundled.js")).toBe(printed);
  });
});

test("@tv/mcs51-core brings nothing about television", () => {
  installInto(folder("cpu-alone"), ["@tv/mcs51-core"], tarballs);
  expect(readdirSync(folder("cpu-alone/node_modules/@tv"))).toEqual(["mcs51-core", "sim"]);
});

describe("a project with every package", () => {
  const project = folder("everything");
  const inExamples = { cwd: join(project, "examples") };
  const tv = (...args) => run(join(project, "node_modules/.bin/tv"), args, inExamples).toString();

  beforeAll(() => {
    const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    installInto(project, Object.keys(tarballs), tarballs, { vitest: devDependencies.vitest });
    cpSync(join(root, "examples"), inExamples.cwd, { recursive: true });
  });

  test.each([
    ["variant.mjs", /SAA5599/],
    ["peripheral.mjs", /7 x 6 = 42/],
    ["i2c-device.mjs", /read 21 degrees/],
    ["teletext-display.mjs", /480 x 500/],
    ["slicer.mjs", /Read from noisy samples/],
    ["tv-processor.mjs", /saturation 0: grey/],
  ])("runs the example %s", (file, expected) => {
    expect(node(inExamples.cwd, file)).toMatch(expected);
  });

  test("gives a chip that never existed a header, a run and the debugger", () => {
    const chip = "./new-chip/chip.mjs";
    tv("headers", chip, "-o", "new-chip/chip.h");
    run("sdcc", ["--debug", "-o", "new-chip/", "new-chip/main.c"], inExamples);
    const set = [chip, "--firmware", "new-chip/main.ihx", "--input", "new-chip/hello.srt"];
    const { screen } = JSON.parse(tv("run", ...set, "--seconds", "2", "--strict", "--json"));
    expect(screen.join("\n")).toContain("HELLO FROM LINE 21");
    const debug = run(join(project, "node_modules/.bin/tv"), ["debug", ...set], {
      ...inExamples,
      input: "info registers all\n",
    });
    for (const register of ["OSCON", "CCDAT1", "S1CON"]) expect(debug.toString()).toContain(register);
  });

  test("builds and tests the firmware project", () => {
    expect(run("make", ["-C", "firmware-project", "test"], inExamples).toString()).toMatch(/\d+ passed/);
  });

  const manual = ["README.md", ...readdirSync(join(root, "docs")).map((page) => `docs/${page}`)];
  const programs = manual
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => codeBlocks(join(root, page), "js").map((code) => ({ page, code })));

  test.each(programs)("runs a program of $page", ({ code }) => {
    writeFileSync(join(project, "program.js"), code);
    expect(() => node(project, "program.js")).not.toThrow();
  });
});
