import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { inScratchFolder } from "../testing/tv.js";
import { moduleGraph } from "./module-graph.js";
import { OwnSet } from "./own-set.js";
import { siteServer } from "./site.js";

const { path } = inScratchFolder();
const { path: empty } = inScratchFolder();

test("only the set's own files are served, only to this machine's names, and a bad rebuild is told", async () => {
  writeFileSync(path("a.set.json"), '{ "part": "80C52", "firmware": "a.hex" }');
  writeFileSync(path("a.hex"), ":0200000080FE80\n:00000001FF\n");
  writeFileSync(path("notes.txt"), "private");
  const own = await OwnSet.open(path("a.set.json"), {});
  const site = siteServer(empty(), (url) => own.reply(url));
  await once(site.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void site.close().closeAllConnections());
  const base = `http://127.0.0.1:${site.address().port}`;
  const manifest = async () => (await fetch(`${base}/own/set.json`)).json();

  const first = await manifest();
  expect(first.files.map(({ name }) => name)).toEqual(["a.hex", "a.set.json"]);
  expect(await (await fetch(base + first.files[0].url)).text()).toContain("80FE");
  for (const url of ["/own/file/notes.txt", "/own/notes.txt", "/own/module/x/0.js"])
    expect((await fetch(base + url)).status).toBe(404);
  const [response] = await once(get(`${base}/own/set.json`, { headers: { host: "other.example" } }), "response");
  expect(response.statusCode).toBe(403);

  const poll = (member) => expect.poll(async () => (await manifest())[member], { timeout: 60_000 });
  writeFileSync(path("a.hex"), ":0200000080FE00\n");
  await poll("error").toMatch(/a\.hex/);
  writeFileSync(path("a.hex"), ":030000000080FE7F\n:00000001FF\n");
  await poll("error").toBeUndefined();
  expect((await manifest()).edition).not.toBe(first.edition);
});

test("a board module's imports become addresses, and one of Node's own is refused", async () => {
  writeFileSync(path("board.mjs"), 'import "./pins.mjs"; export * from "./pins.mjs"; import("./pins.mjs");');
  writeFileSync(path("pins.mjs"), 'import "./board.mjs";');
  expect((await moduleGraph(path("board.mjs"))).map(({ text }) => text)).toEqual([
    'import "./1.js"; export * from "./1.js"; import("./1.js");',
    'import "./0.js";',
  ]);
  writeFileSync(path("pins.mjs"), 'import "node:fs";');
  await expect(moduleGraph(path("board.mjs"))).rejects.toThrow(/pins\.mjs: it imports "node:fs"/);
});
