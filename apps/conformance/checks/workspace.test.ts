/** The repository's own shape: its tasks, its imports, and what a change rebuilds and releases. */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { commitAll, root, run, scratch } from "./support/outside.js";
import { needsOf, publicPackages, readJson, workspace } from "./support/packages.js";

const folder = scratch();
const libraries = workspace.filter(({ path }) => path.startsWith("packages/"));
const tool = (name: string, args: string[], cwd = root) => run(join(root, "node_modules/.bin", name), args, { cwd });

function sourcesOf(place: string) {
  const source = join(place, "src");
  const names = existsSync(source) ? readdirSync(source, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => /\.tsx?$/.test(name)).map((name) => join(source, name));
}

/** All that can be reached from somewhere, itself included. */
function reachable(start: string, next: (from: string) => string[]) {
  const found = new Set([start]);
  for (const each of found) for (const other of next(each)) found.add(other);
  return [...found].sort();
}

const manifestOf = (name: string) => workspace.find((each) => each.name === name)!.manifest;
const ourNeedsOf = (name: string) => needsOf(manifestOf(name)).filter((needed) => needed.startsWith("@tv/"));

test("every package has the scripts that turbo runs, or CI would pass it over", () => {
  const missing = workspace.flatMap(({ name, folder: place, manifest }) => {
    const sources = sourcesOf(place);
    const wanted = ["lint", sources.length > 0 && "typecheck", sources.some((it) => it.endsWith(".test.ts")) && "test"];
    return wanted.filter((script) => script && !manifest.scripts?.[script]).map((script) => `${name} ${script}`);
  });
  expect(missing).toEqual([]);
});

test("no file imports itself by way of others, even for a type", () => {
  const imports = new Map(
    workspace
      .flatMap((each) => sourcesOf(each.folder))
      .map((file) => {
        const names = ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => fileName);
        const paths = names.filter((name) => name.startsWith(".")).map((name) => resolve(file, "..", name));
        return [file.replace(/\.tsx?$/, ".js"), paths];
      }),
  );
  const importsOf = (file: string) => imports.get(file) ?? [];
  const inCycle = (file: string) => importsOf(file).some((next) => reachable(next, importsOf).includes(file));
  expect([...imports.keys()].filter(inCycle).map((file) => relative(root, file))).toEqual([]);
});

test("a library's build waits for just what it needs to run, and not for what its tests use", () => {
  const { tasks } = JSON.parse(tool("turbo", ["run", "build", "--dry=json"]).toString());
  const waitsFor = (name: string): string[] =>
    tasks.find(({ taskId }) => taskId === `${name}#build`).dependencies.map((id) => id.replace("#build", ""));
  for (const { name, path } of libraries) {
    expect(reachable(name, waitsFor), `dependsOn in ${path}/turbo.json`).toEqual(reachable(name, ourNeedsOf));
  }
});

test("no library brings a copy of @tv/sim of its own", () => {
  expect(libraries.filter(({ manifest }) => manifest.dependencies?.["@tv/sim"]).map(({ name }) => name)).toEqual([]);
});

test("apps/web pins every package that is in the site", () => {
  const inSite = reachable("@tv/web", ourNeedsOf).filter((name) => name !== "@tv/web");
  expect(manifestOf("@tv/web").dependencies).toEqual(Object.fromEntries(inSite.map((name) => [name, "workspace:*"])));
});

describe("a release", () => {
  /** The public packages that changesets would raise for one change. */
  function raisedBy(name: string, type: string) {
    const copy = folder(`${name.slice(4)}-${type}`);
    mkdirSync(join(copy, ".changeset"), { recursive: true });
    const manifests = workspace.map(({ path }) => `${path}/package.json`);
    for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json", ...manifests]) {
      cpSync(join(root, file), join(copy, file));
    }
    commitAll(copy);
    writeFileSync(join(copy, ".changeset/change.md"), `---\n"${name}": ${type}\n---\n\nA change.\n`);
    tool("changeset", ["status", "--output=plan.json"], copy);
    const raised = readJson(join(copy, "plan.json")).releases.filter((release) => release.type !== "none");
    return raised
      .map((release) => release.name)
      .filter((each) => !manifestOf(each).private)
      .sort();
  }

  test("of a block that breaks its range raises only it, what depends on it, and the command", () => {
    const users = publicPackages
      .filter(({ manifest }) => manifest.dependencies?.["@tv/analog-io"])
      .map(({ name }) => name);
    expect(users).toContain("@tv/board-saa55xx");
    expect(raisedBy("@tv/analog-io", "major")).toEqual([...new Set(["@tv/analog-io", "@tv/cli", ...users])].sort());
  });

  test.each([
    ["@tv/analog-io", "patch"],
    ["@tv/workbench", "patch"],
    ["@tv/sim", "minor"],
  ])("of %s (%s) raises only it and the command, whose site holds it", (name, type) => {
    expect(raisedBy(name, type)).toEqual([name, "@tv/cli"].sort());
  });
});
