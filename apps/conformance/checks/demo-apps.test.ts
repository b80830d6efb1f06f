/** Each demo app by itself, as Vite builds it, in Chromium. */
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { siteServer } from "../../cli/src/serve/site.js";
import { eventually, inBrowser } from "./support/browser.js";
import { root, run } from "./support/outside.js";
import { installed, workspace } from "./support/packages.js";

const { open } = inBrowser();

async function openApp(folder: string) {
  const server = siteServer(join(folder, "dist"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return open("", { base: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
}

const demos = workspace.filter(({ name }) => name.startsWith("@tv/demo-"));

test.each(demos)("$name plays alone", async ({ name, folder }) => {
  const set = await openApp(folder);
  await eventually(set.text).toMatch(/\w{4}/);
  expect((await set.page.title()).toLowerCase()).toContain(name.replace("@tv/demo-", ""));
});

test("a copy of a demo, with one import changed, shows the derived chip outside the checkout", async () => {
  const copy = installed("my-set");
  const filter = (path: string) => !/^(node_modules|dist)$/.test(basename(path));
  cpSync(join(root, "apps/demo-saa55xx"), copy, { recursive: true, filter });
  cpSync(join(root, "examples/derived-chip/chip.mjs"), join(copy, "src/chip.mjs"));
  const demo = join(copy, "src/demo.ts");
  writeFileSync(demo, readFileSync(demo, "utf8").replace('"@tv/board-saa55xx"', '"./chip.mjs"'));
  run("npm", ["run", "build"], { cwd: copy });

  const set = await openApp(copy);
  await eventually(set.text).toContain("ON THIS CHANNEL");
  await set.page.getByRole("region", { name: "Television" }).getByText("SAA5599").waitFor();
});

test("@tv/reader reads alone", async () => {
  const reader = await openApp(workspace.find(({ name }) => name === "@tv/reader")!.folder);
  await reader.button("Open files").waitFor();
  await reader.drop("page.tti", "PN,12300\nPS,8000\nOL,3,Alone\n");
  await reader.press("Page 123");
  await eventually(reader.text).toContain("Alone");
});
