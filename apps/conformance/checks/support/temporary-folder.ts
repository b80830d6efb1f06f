/** Vitest's global set-up: a folder that all the files of a run share, for `madeOnce`. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

export default function setUp(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "tv-conformance-"));
  project.provide("sharedFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
