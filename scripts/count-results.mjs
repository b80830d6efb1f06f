/**
 * Prints the end of `.ci/run`: the tests that were skipped, and the counts.
 * A step that failed with no failed test to show for it counts as one failure.
 */
import { appendFileSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { packages, root } from "./manifests.mjs";

/** @typedef {{ file: string, status: string }} Result */

const folder = process.argv[2];

/** Where the steps that run tests leave Vitest's reports. @type {Record<string, string[]>} */
const REPORTS = {
  packages: packages.map((each) => join(each.folder, ".turbo/vitest.json")),
  conformance: [join(folder, "conformance.json")],
};

/**
 * @param {string} report
 * @returns {Result[]}
 */
function resultsIn(report) {
  /** @type {{ testResults: { name: string, assertionResults: { status: string }[] }[] }} */
  const { testResults } = JSON.parse(readFileSync(report, "utf8"));
  return testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map(({ status }) => ({ file: relative(root, name), status })),
  );
}

let passed = 0;
let failed = 0;
/** @type {string[]} */
const skipped = [];

for (const name of readdirSync(folder).filter((file) => file.endsWith(".status"))) {
  const results = (REPORTS[basename(name, ".status")] ?? []).filter(existsSync).flatMap(resultsIn);
  const stepFailed = Number(readFileSync(join(folder, name), "utf8")) !== 0;
  passed += results.filter(({ status }) => status === "passed").length;
  failed += Math.max(results.filter(({ status }) => status === "failed").length, Number(stepFailed));
  skipped.push(...results.filter(({ status }) => status !== "passed" && status !== "failed").map(({ file }) => file));
}

const lines = [...new Set(skipped)]
  .sort()
  .map((file) => `Skipped ${skipped.filter((each) => each === file).length} in ${file}`);
if (skipped.length > 0) lines.push("Checks on real broadcasts are skipped unless TV_SAMPLES names a folder of them.");
lines.push(`${passed} passed, ${failed} failed${skipped.length > 0 ? `, ${skipped.length} skipped` : ""}`);

const { GITHUB_STEP_SUMMARY } = process.env;
if (GITHUB_STEP_SUMMARY) {
  appendFileSync(GITHUB_STEP_SUMMARY, lines.map((line) => `- ${line}\n`).join(""));
  if (skipped.length > 0) console.log(`::warning::${skipped.length} checks were skipped; the summary lists them.`);
}
console.log(lines.join("\n"));
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
