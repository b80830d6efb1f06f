/** The page for archivists, in real Chromium. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";
import { haveSamples, sample, tv } from "./support/outside.js";

const { open } = inBrowser();

test("the index leads to the reader, where markup in a page or a name stays text", async () => {
  const reader = await open("", { viewport: { width: 320, height: 640 } });
  const { page } = reader;
  await page.getByRole("link", { name: "Recover teletext" }).click();
  await reader.button("Open files").waitFor();
  await reader.drop("<img src=x>.t42", "");
  expect(await page.getByRole("alert").innerText()).toContain("<img src=x>.t42: the file is empty");
  await reader.drop("page.tti", "PN,12300\nPS,8000\nOL,3,<b>Bold</b>\n");
  await reader.press("Page 123");
  await eventually(reader.text).toContain("<b>Bold</b>");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test.runIf(haveSamples)("it reads a page of the real tape, and gives a real stream's station and files", async () => {
  const reader = await open("reader.html");
  const { page } = reader;
  const choose = (name: string) => page.locator("input[type=file][multiple]").setInputFiles(sample(name));
  const openAs = page.getByLabel("Open as");
  await openAs.selectOption("VBI capture, bt8x8");
  await choose("vbi/vhs-bt8x8-pal.vbi");
  await page.getByText("Read to the end").waitFor();
  await reader.press("Page 100");
  await eventually(reader.text).toContain("POLICE TRY TO IDENTIFY DEAD BOMBER");
  await reader.press("Close");

  await choose("video/dvb-fr-arte.m2t");
  await page.getByText("2013-09-23 19:32:42 UTC").waitFor();
  await page.getByText("ARTE · network 330A").waitFor();
  expect(await openAs.inputValue()).toBe("Automatic");
  const subtitles = readFileSync(await reader.download("Subtitles 889 · fra"), "utf8");
  const lines = (text: string) =>
    text
      .replace(/<[^>]*>/g, "")
      .match(/^.*\p{L}{3}.*$/gmu)
      ?.map((line) => line.trim());
  expect(lines(subtitles)).toEqual(lines(readFileSync(sample("video/dvb-fr-arte-889.srt"), "utf8")));
  expect(String(tv(["pages", await reader.download("T42"), "--page", "100"]))).toContain("ARTE");
});
