/** Each package from its tarball, and the command from the repository's git URL. */
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { buildSync } from "esbuild";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { publint } from "publint";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { commitAll, root, run, scratch, serve } from "./support/outside.js";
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

test("the repository's git URL installs a working tv, with its site", async () => {
  const [repository, prefix] = [folder("repository"), folder("prefix")];
  cpSync(root, repository, { recursive: true, filter: (path) => !/^(node_modules|\.git)$/.test(basename(path)) });
  commitAll(repository);
  run("npm", ["install", "--global", `--prefix=${prefix}`, "--prefer-offline", `git+file://${repository}`]);
  const command = join(prefix, "bin/tv");
  const { screen } = JSON.parse(
    run(command, ["run", "saa5565", "--keys", "text", "--seconds", "3", "--json"]).toString(),
  );
  expect(screen.join("\n")).toContain("ON THIS CHANNEL");
  const site = await serve(command);
  onTestFinished(site.stop);
  expect(await (await fetch(`${site.url}saa55xx.html`)).text()).toContain('data-demo="saa55xx"');
});
