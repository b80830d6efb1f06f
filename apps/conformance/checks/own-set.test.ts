/** `tv serve SET` in Chromium: a user's board module, a terminal, and a rebuild. */
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";
import { root, run, scratch, serve, tv } from "./support/outside.js";

const folder = scratch();
const { open } = inBrowser();

test("a set with a board of the user's own has a terminal, and follows its firmware", async () => {
  const cwd = folder();
  symlinkSync(join(root, "apps/conformance/node_modules"), folder("node_modules"));
  const board = `import { BOARDS } from "@tv/board-mcs51"; export default { ...BOARDS[1], part: "MINE" };`;
  writeFileSync(folder("mine.mjs"), board);
  tv(["new", "./mine.mjs", "."], { cwd });
  run("make", [], { cwd });
  const { url, stop } = await serve(undefined, [folder("mine.set.json")]);
  onTestFinished(stop);

  const { page } = await open("", { base: url });
  await page.getByRole("heading", { name: "MINE" }).waitFor();
  const terminal = page.getByRole("textbox", { name: "Terminal" });
  await eventually(() => terminal.inputValue()).toBe("VOLUME 10\n");
  await terminal.press("+");
  await eventually(() => terminal.inputValue()).toBe("VOLUME 10\nVOLUME 11\n");

  writeFileSync(folder("main.c"), readFileSync(folder("main.c"), "utf8").replace("volume = 10", "volume = 42"));
  run("make", [], { cwd });
  await eventually(() => terminal.inputValue()).toBe("VOLUME 42\n");
});
