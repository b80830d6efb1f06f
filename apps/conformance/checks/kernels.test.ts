import { join } from "node:path";
import { expect, test } from "vitest";
import { root, run } from "./support/outside.js";

test("each package's WebAssembly is what its source compiles to", () => {
  expect(() => run(process.execPath, [join(root, "scripts/build-kernels.mjs"), "--check"])).not.toThrow();
});
