/** What is promised to users, kept in the repository. `npm run conformance -- public-api -u` renews it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { apiReport } from "./support/api-report.js";
import { root } from "./support/outside.js";
import { entriesOf, publicPackages } from "./support/packages.js";

test.each(publicPackages)("the report of the API of $name is up to date", async ({ name, folder, manifest }) => {
  const names = readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".d.ts"),
  );
  const files = Object.fromEntries(names.map((file) => [file, readFileSync(join(folder, "dist", file), "utf8")]));
  const report = apiReport(name, files, entriesOf(manifest));
  await expect(report).toMatchFileSnapshot(join(root, "api-report", `${name.slice(4)}.md`));
});
