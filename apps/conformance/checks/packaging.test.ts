/** Each package from its tarball. */
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { buildSync } from "esbuild";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { root, run, scratch } from "./support/outside.js";
import { codeBlocks, entriesOf, installAlone, installed, installInto, needsOf } from "./support/packages.js";
import { packAll, publicPackages, readJson, tarballs } from "./support/packages.js";

const folder = scratch();

const node = (cwd, ...args) => run(process.execPath, args, { cwd }).toString();

describe.each(publicPackages)("$name", ({ name, manifest, folder: source }) => {
  const project = folder(name.slice(4));
  const unpacked = join(project, "node_modules", name);
  beforeAll(() => installAlone(project, name));

  test("has sound exports and types", async () => {
    const tarball = new Uint8Array(readFileSync(tarballs()[name]));
    const { messages } = await publint({ pack: { tarball: tarball.buffer }, level: "warning" });
    expect(messages).toEqual([]);
    const { types, problems } = await checkPackage(createPackageFromTarballData(tarball));
    expect(types).toEqual({ kind: "included" });
    // The packages are ESM only, so nothing is promised to `require`.
    expect(problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind))).toEqual([]);
  });

  /** The packages that some of its files import. */
  function importsOf(place: string, pattern: RegExp) {
    const files = readdirSync(join(unpacked, place), { recursive: true }).filter((file) => pattern.test(file));
    const code = files.map((file) => readFileSync(join(unpacked, place, file), "utf8")).join("\n");
    const specifier =
      /(?:^(?:import|export|\}) .*?from |^import |\bimport\()["']((?:@[\w-]+\/)?\w[\w.-]*)[\w./-]*["']/gm;
    return [...new Set([...code.matchAll(specifier)].map(([, used]) => used))].sort();
  }

  test("depends on exactly the packages that it imports", () => {
    expect(importsOf("src", /\.tsx?$/)).toEqual(needsOf(manifest).sort());
    const strangers = importsOf("dist", /\.d\.ts$/).filter((used) => !needsOf(manifest).includes(used));
    expect(strangers, "in an inferred type, which needs an annotation").toEqual([]);
  });

  test("does nothing when it is imported", () => {
    const script = `const before = Object.keys(globalThis).join(); await import("${name}");
      console.log(Object.keys(globalThis).join() === before);`;
    expect([manifest.sideEffects, node(project, "--input-type=module", "-e", script)]).toEqual([false, "true\n"]);
  });

  test("has a README that sends nobody to files that are not installed", () => {
    const readme = readFileSync(join(unpacked, "README.md"), "utf8").replace(/^```.*?^```/gms, "");
    const links = [...readme.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, path]) => path);
    const paths = [...readme.matchAll(/`((?:docs|examples|packages|apps)\/[^`]+)`/g)].map(([, path]) => path);
    expect([...links, ...paths].filter((path) => path.startsWith("..") || !existsSync(join(unpacked, path)))).toEqual(
      [],
    );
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
  installInto(folder("cpu-alone"), ["@tv/mcs51-core"]);
  expect(readdirSync(folder("cpu-alone/node_modules/@tv"))).toEqual(["mcs51-core", "sim"]);
});

test("every entry point has just the values that it declares", () => {
  const files = publicPackages.flatMap(({ name, manifest }) =>
    Object.entries(entriesOf(manifest)).map(([entry, file]) => [entry, installed(`node_modules/${name}/dist/${file}`)]),
  );
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const valuesOf = (file: string) => {
    const module = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    return module.getProperties().map(({ name }) => name);
  };
  const declared = files.flatMap(([entry, file]) => valuesOf(file).map((name) => `${entry} ${name}`));
  const script = `for (const entry of process.argv.slice(1)) {
    for (const name of Object.keys(await import(entry))) console.log(entry, name);
  }`;
  const real = node(installed(), "--input-type=module", "-e", script, ...files.map(([entry]) => entry))
    .trim()
    .split("\n");
  const lacking = (all: string[], some: string[]) => all.filter((name) => !some.includes(name));
  expect(real).toContain("@tv/sim Circuit");
  expect(lacking(declared, real), "a class that an entry point exports with `export type`").toEqual([]);
  expect(lacking(real, declared), "exported, but marked @internal").toEqual([]);
});

test("packing again gives the same bytes", () => {
  const differs = ([name, path]) => !readFileSync(path).equals(readFileSync(tarballs()[name]));
  expect(Object.entries(packAll(folder("again"))).filter(differs)).toEqual([]);
});

test("a project can upgrade one block alone, to a version that needs a later @tv/sim", () => {
  /** Today's package, as a later release of it. */
  function later(name: string, changes: object) {
    const place = folder(`later/${name}`);
    mkdirSync(place, { recursive: true });
    run("tar", ["-xzf", tarballs()[name]], { cwd: place });
    const path = join(place, "package/package.json");
    writeFileSync(path, JSON.stringify({ ...readJson(path), version: "9.0.0", ...changes }));
    run("tar", ["-czf", "later.tgz", "package"], { cwd: place });
    return join(place, "later.tgz");
  }
  const project = folder("upgraded");
  const npm = (...args: string[]) =>
    run("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd: project });
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
  npm("install", ...["@tv/sim", "@tv/mcs51-core", "@tv/analog-io"].map((name) => tarballs()[name]));
  npm("install", later("@tv/analog-io", { peerDependencies: { "@tv/sim": ">=9.0.0" } }), later("@tv/sim", {}));
  expect(npm("ls", "@tv/sim", "--parseable").toString().trim().split("\n")).toHaveLength(1);

  // The old CPU and the new block both load, and take the same circuit.
  const program = `import { Pwm } from "@tv/analog-io";
    import { create80c52 } from "@tv/mcs51-core";
    import { Circuit } from "@tv/sim";
    /** @type {ConstructorParameters<typeof Pwm>[0] & Parameters<typeof create80c52>[0]} */
    export const circuit = new Circuit({ crystalHz: 12e6 });`;
  writeFileSync(join(project, "program.js"), program);
  node(project, "program.js");
  const flags = ["--noEmit", "--strict", "--checkJs", "--module", "nodenext", "program.js"];
  run(join(root, "node_modules/.bin/tsc"), flags, { cwd: project });
});
