/** The browser demos in real Chromium. Nothing here depends on how fast they run. */
import { decode } from "fast-png";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";
import { haveSamples, sample, tv } from "./support/outside.js";

const { site, open } = inBrowser();

/** The guns that are on in the EBU's colour bars, as red, green and blue. */
const BARS = ["111", "110", "011", "010", "101", "100", "001", "000"];
const gunsOf = (colours: number[][]) => colours.map((levels) => levels.map((level) => Number(level > 90)).join(""));

test.each([
  ["saa55xx", "ON THIS CHANNEL"],
  ["tda955x", "Brightness"],
  ["p8xcx70", "These words came on line 21"],
  ["83c055", "CONTRAST"],
])("the %s shows something by itself, and the remote control tunes it to the colour bars", async (demo, opening) => {
  const set = await open(`${demo}.html`);
  await eventually(set.text).toContain(opening);
  await set.press("exit", "4");
  const bars = BARS.map((_, bar) => [(bar + 0.5) / BARS.length, 0.5]);
  await eventually(async () => gunsOf(await set.colours(bars))).toEqual(BARS);
});

test("on a phone, a touch turns the saa5155's page, and another shows the video", async () => {
  const set = await open("saa5155.html", { viewport: { width: 360, height: 740 }, hasTouch: true });
  await set.button("1").tap();
  await eventually(set.text).toContain("Teletext for 525 lines");
  expect(await set.colours([[0.02, 0.02]])).toEqual([[0, 0, 0]]);
  await set.button("2").tap();
  await eventually(set.text).toMatch(/P2.*Weather/);
  await set.button("tv").tap();
  await eventually(async () => (await set.colours([[0.02, 0.02]]))[0][2]).toBeGreaterThan(60);
  expect(await set.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test.runIf(haveSamples)("a dropped recording of Ceefax gives its headlines", async () => {
  const set = await open("saa55xx.html");
  await set.page.getByLabel("Speed", { exact: true }).selectOption("4×");
  await set.drop("bbc1.t42", readFileSync(sample("t42/BBC1-19940218-sq.t42")));
  await set.page.getByText("bbc1.t42 is on channel 1").waitFor();
  await set.press("1", "0", "1");
  await eventually(set.text).toContain("SERBS PLEDGE TO WITHDRAW GUNS EARLY");
});

test("a page and a file name that hold markup stay text, and a bad file leaves the set playing", async () => {
  const set = await open("saa55xx.html");
  await set.button("Pause").waitFor();
  await set.drop("page.tti", 'PN,10000\nPS,8000\nOL,3,<script>document.title="x"</script>\n');
  await eventually(set.text).toContain('<script>document.title="x"</script>');
  await set.drop("<img src=x>.hex", ":10");
  expect(await set.page.getByRole("alert").innerText()).toContain("<img src=x>.hex: ");
  await set.playFor(0.3);
  expect(await set.text()).toContain("<script>");
  expect(await set.page.locator("body script, body img").count()).toBe(0);
});

test("the debugger stops at a line of C, steps on and back, and a snapshot brings that moment back", async () => {
  const set = await open("saa55xx.html");
  const { page } = set;
  await eventually(set.text).toContain("ON THIS CHANNEL");
  await page.getByRole("switch", { name: "Inside" }).click();
  const source = page.getByRole("group", { name: "Source" });
  const current = () => source.locator("[aria-current]").allInnerTexts().then(String);
  const cycle = () => page.getByText(/^cycle /).innerText();

  await source.locator(".line", { hasText: "uint8_t key = keys_poll();" }).getByRole("button").click();
  await page.getByText(/^Breakpoint in main at main\.c:\d+/).waitFor();
  await eventually(current).toContain("keys_poll()");
  const stopped = await cycle();
  await set.press("Step over");
  await eventually(current).toContain("handle(key)");
  expect(await cycle()).not.toBe(stopped);
  await set.press("Step back");
  await eventually(cycle).toBe(stopped);

  const snapshot = await set.download("Snapshot");
  expect(String(tv(["run", "saa5565", "--load", snapshot, "--seconds", "0.01"]))).toContain("ON THIS CHANNEL");
  await page.getByRole("button", { name: /^Remove main\.c/ }).click();
  await set.button("Run").first().click();
  await set.press("menu");
  await eventually(set.text).toContain("Brightness");
  await set.button("Pause").first().click();
  await set.drop("moment.tvsnap", readFileSync(snapshot));
  await eventually(cycle).toBe(stopped);
  await eventually(set.text).toContain("ON THIS CHANNEL");
});

test("each view of the inside follows the tda955x, which also gives sound, a screenshot and a VCD", async () => {
  const set = await open("tda955x.html");
  const { page } = set;
  await page.evaluate(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...given) {
      if (this.buffer?.getChannelData(0).some((level) => Math.abs(level) > 0.01)) document.body.dataset.heard = "yes";
      start.apply(this, given);
    };
  });
  await set.press("Sound", "Record a VCD");
  await page.locator("body[data-heard]").waitFor();
  await eventually(set.text).toContain("Brightness");
  await set.press("Pause");
  expect(readFileSync(await set.download("Stop and save the VCD"), "utf8")).toMatch(/\$var wire 1 \w+ SDA \$end/);
  expect(decode(readFileSync(await set.download("Screenshot")))).toMatchObject({ width: 768, height: 576 });
  expect(readFileSync(await set.download("EEPROM")).length).toBe(2048);

  await page.getByRole("switch", { name: "Inside" }).click();
  const views = {
    Registers: "TXT1",
    Memory: "00F0",
    Display: "boxed",
    Pins: "SCL",
    I2C: "STB=1",
    Profile: "Start",
    Findings: "No rule",
  };
  for (const [name, shows] of Object.entries(views)) {
    await page.getByRole("tab", { name }).click();
    await eventually(() => page.getByRole("tabpanel").innerText()).toContain(shows);
  }
  await page.getByText("Teletext, every bit right").waitFor();
});

test("the keyboard works the set, and the part, the theme and the EEPROM survive a reload", async () => {
  const set = await open("p8xcx70.html", { colorScheme: "light" });
  const { page } = set;
  await page.getByLabel("Part").selectOption("P83C370");
  await set.press("Switch between light and dark");
  await page.getByRole("region", { name: "Television" }).getByText("P83C370").waitFor();
  await eventually(set.text).not.toBe("");
  await page.keyboard.press("]");
  await eventually(set.text).toMatch(/a test card|should be round/);
  await set.playFor(1);
  await page.reload();
  await eventually(set.text).toMatch(/a test card|should be round/);
  expect(await page.getByLabel("Part").inputValue()).toBe("P83C370");
  expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("dark");
});

test("under another path, and with storage refused, the index leads to a working set", async () => {
  const folder = "/some/where/";
  const mirror = createServer(({ url = "" }, response) => {
    if (!url.startsWith(folder)) return void response.writeHead(404).end();
    get(site.url + url.slice(folder.length), (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
  });
  await once(mirror.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void mirror.close());
  const set = await open("", { base: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}${folder}` });
  const titles = set.page.getByRole("link").getByRole("heading");
  await eventually(() => titles.count()).toBe(5);
  await set.page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new DOMException("refused", "SecurityError");
      },
    });
  });
  await titles.getByText("83C055").click();
  await eventually(set.text).toContain("CONTRAST");
});
