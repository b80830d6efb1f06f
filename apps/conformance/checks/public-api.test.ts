/** What is promised to users, kept in the repository. `npm run conformance -- public-api -u` renews it. */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { commitAll, root, run, scratch } from "./support/outside.js";
import { publicPackages, workspace } from "./support/packages.js";

const printer = ts.createPrinter({ removeComments: true });

function declarations(folder) {
  const files = readdirSync(join(folder, "dist"), { recursive: true }).filter((file) => file.endsWith(".d.ts"));
  return files.sort().map((file) => {
    const source = ts.createSourceFile(file, readFileSync(join(folder, "dist", file), "utf8"), ts.ScriptTarget.Latest);
    // Shared declarations are in a file whose name ends in a hash, and which renames its exports.
    return `// ${file}\n${printer.printFile(source)}`.replace(/-[\w-]{8}(?=\.(js|d\.ts))/g, "");
  });
}

test.each(publicPackages)("the report of the API of $name is up to date", async ({ name, folder }) => {
  const report = `# ${name}\n\nGenerated from the built declarations.\n\n\`\`\`ts\n${declarations(folder).join("\n")}\`\`\`\n`;
  await expect(report).toMatchFileSnapshot(join(root, "api-report", `${name.slice(4)}.md`));
});

const copy = scratch();

test("a change to one block raises only it and what depends on it", () => {
  const manifests = workspace.map(({ path }) => `${path}/package.json`);
  mkdirSync(copy(".changeset"));
  for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json", ...manifests]) {
    cpSync(join(root, file), copy(file));
  }
  commitAll(copy());
  writeFileSync(copy(".changeset/change.md"), '---\n"@tv/analog-io": major\n---\n\nA change.\n');
  run(join(root, "node_modules/.bin/changeset"), ["status", "--output=plan.json"], { cwd: copy() });

  const { releases } = JSON.parse(readFileSync(copy("plan.json"), "utf8"));
  const raised = releases.filter(({ type }) => type !== "none").map(({ name }) => name);
  const users = publicPackages
    .filter(({ manifest }) => manifest.dependencies?.["@tv/analog-io"])
    .map(({ name }) => name);
  expect(users).toContain("@tv/board-saa55xx");
  expect(raised.sort()).toEqual(["@tv/analog-io", ...users].sort());
});
