import { expect, test } from "vitest";
import { demoBuild } from "./support/demo-build.js";

test("the committed headers and images are what the register tables and the C sources build", () => {
  expect(demoBuild().check).toEqual({ status: 0, stderr: "" });
});
