/** Type-checks the repository's own scripts, and every package. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { compile, report } from "./compiler.mjs";
import { packages, root } from "./manifests.mjs";

for (const folder of [root, ...packages.map((each) => each.folder)]) {
  if (!existsSync(join(folder, "tsconfig.json"))) continue;
  const { program, files } = compile(folder);
  for (const file of files) report([...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
}
