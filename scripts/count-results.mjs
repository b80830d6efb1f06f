/** Prints the last line of `.ci/run`. A step that failed with no failed test to show for it counts as one failure. */
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
let passed = 0;
let failed = 0;

for (const name of readdirSync(folder).filter((file) => file.endsWith(".status"))) {
  const stepFailed = Number(readFileSync(join(folder, name), "utf8")) !== 0;
  const report = join(folder, name.replace(/status$/, "json"));
  const counts = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : {};
  passed += counts.numPassedTests ?? 0;
  failed += Math.max(counts.numFailedTests ?? 0, Number(stepFailed));
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
