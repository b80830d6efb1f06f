/** Each demo app by itself, as Vite builds it, in Chromium. */
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { siteServer } from "../../cli/src/serve/site.js";
import { eventually, inBrowser } from "./support/browser.js";
import { workspace } from "./support/packages.js";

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
