import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inScratchFolder } from "../testing/tv.js";
import { siteServer } from "./site.js";

const { path } = inScratchFolder();
mkdirSync(path("site/assets"), { recursive: true });
writeFileSync(path("site/index.html"), "the index");
writeFileSync(path("site/assets/page.js"), "a script");
writeFileSync(path("outside.txt"), "not of the site");
if (process.platform !== "win32") symlinkSync(path("outside.txt"), path("site/link.txt"));

const server = siteServer(path("site"));
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void server.close());

/** Sends the path as it is, which `fetch` would tidy. */
async function ask(url: string, method = "GET") {
  const { port } = server.address() as AddressInfo;
  const [response] = await once(
    request({ host: "127.0.0.1", port, path: url, method, agent: false }).end(),
    "response",
  );
  return [response.statusCode, response.headers["content-type"], await text(response)];
}

test("the root is the index, and a script has its type", async () => {
  expect(await ask("/?a=1")).toEqual([200, "text/html; charset=utf-8", "the index"]);
  expect(await ask("/assets/page.js")).toEqual([200, "text/javascript; charset=utf-8", "a script"]);
});

test.each(["/../outside.txt", "/%2e%2e/outside.txt", "/assets/..%5c..%5coutside.txt", "/link.txt", "/assets/", "/%"])(
  "%s is not served",
  async (url) => expect((await ask(url))[0]).toBe(404),
);

test("nothing can be written", async () => {
  expect((await ask("/index.html", "PUT"))[0]).toBe(405);
});
