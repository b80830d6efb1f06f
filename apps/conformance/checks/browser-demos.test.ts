/** What the demos promise a visitor, in real Chromium: their tips, their keys, their files and their layout. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";
import { haveSamples, sample } from "./support/outside.js";

const { open } = inBrowser();

type Visitor = Awaited<ReturnType<typeof open>>;

const tip = ({ page }: Visitor, text: string) =>
  page.getByRole("group", { name: "Things to try" }).getByRole("button", { name: text });

/** Of each tip: words on the screen, the station, and for teletext whether the video is seen at the screen's corner. */
const TIPS: Record<string, Record<string, [string | RegExp, string, boolean?]>> = {
  saa55xx: {
    "A picture": ["Last light", "Sunset", false],
    "Test page": ["ENGINEERING TEST PAGE", "Sunset", false],
    "Over the video": ["ON THIS CHANNEL", "Sunset", true],
    Subtitles: ["teletext subtitles", "Sunset", true],
    Settings: ["Brightness", "Sunset"],
    "Block a programme": ["Blocked: TV-14", "Morning in America"],
  },
  tda955x: {
    "Picture settings": ["Brightness", "Sunset"],
    "Test card": ["@tv TWO", "Test card"],
    Teletext: ["ON THIS CHANNEL", "Sunset"],
    Subtitles: ["teletext subtitles", "Sunset"],
    "Service menu": ["H shift", ""],
  },
  p8xcx70: {
    Captions: [/^These words came on line 21/, "Sunset"],
    "Next channel": ["CH 2", "Test card"],
    "What is on": ["CH 1 @tv ONE", "Sunset"],
    Settings: ["Brightness", "Sunset"],
    "Block a programme": ["Blocked: TV-14", "Morning"],
  },
  "83c055": {
    "Picture levels": ["CONTRAST", "Morning"],
    "Test card": ["CH 02", "Test card"],
    "Volume bar": [/^(?![^]*CONTRAST)[^]*VOLUME/, "Sunset"],
  },
  saa5155: {
    "The weather": [/^WEATHER$/m, ""],
    "Big characters": [/^P1 [^\n]*$/, ""],
    "Over the video": ["Teletext for 525 lines", "", true],
    "Hidden words": ["Now you see it", ""],
  },
};

/** An order in which each item directly follows each other one. */
const everyPair = (items: string[]) => [
  ...items.flatMap((first, at) => items.slice(at + 1).flatMap((second) => [first, second])),
  items[0],
];

test.each(Object.keys(TIPS))(
  "each tip of the %s shows what it says, on a fresh page and after each other",
  async (demo) => {
    const set = await open(`${demo}.html`);
    const { page } = set;
    const names = Object.keys(TIPS[demo]);
    const click = async (name: string) => {
      const [words, station, video] = TIPS[demo][name];
      await tip(set, name).click();
      await eventually(set.text).toMatch(words);
      expect(await page.locator(".playing").innerText()).toContain(station);
      if (video !== undefined) await eventually(async () => (await set.colours([[0.02, 0.02]]))[0][2] > 40).toBe(video);
    };
    // Each visit has nothing stored but a slow speed, which spares the computer.
    await page.addInitScript((key) => localStorage.setItem(key, '{"version":1,"speed":0.1}'), `tv-workbench:${demo}`);
    for (const name of names) {
      await page.reload();
      await click(name);
    }
    expect(await tip(set, "").count()).toBe(names.length);
    for (const name of everyPair(names)) await click(name);
  },
);

test("the PIN on the page unblocks a bundled programme; a useless key says why; the lamp shows standby", async () => {
  const set = await open("p8xcx70.html", { viewport: { width: 1280, height: 800 } });
  const { page } = set;
  const brightness = async () => Math.max(...(await set.colours([[0.1, 0.2]]))[0]);
  const [pin] = /\d{4}/.exec(await page.getByText("first PIN").innerText()) ?? [""];
  await tip(set, "Block a programme").click();
  await eventually(set.text).toContain("Blocked: TV-14");
  await eventually(brightness).toBe(0);
  await set.press(...pin);
  await eventually(set.text).toMatch(/birdsong|Good morning|Buenos/);
  expect(await brightness()).toBeGreaterThan(60);

  expect(await set.button("text").isDisabled()).toBe(true);
  await page.keyboard.press("t");
  await page.getByText("The text key does nothing here: the P83C770 reads captions").waitFor();
  await set.press("standby");
  await page.getByRole("img", { name: "Lamp: standby" }).waitFor();
});

test("choosers and tips give the keyboard back, a stored mistuning is told, and Reset asks first", async () => {
  const set = await open("83c055.html", { viewport: { width: 1280, height: 800 } });
  const { page } = set;
  const [speed, part] = [page.getByLabel("Speed", { exact: true }), page.getByLabel("Part")];
  await tip(set, "Picture levels").click();
  await eventually(set.text).toContain("CONTRAST");
  await page.keyboard.press("Enter");
  await eventually(set.text).not.toContain("CONTRAST");
  for (const [chooser, value, digit] of [
    [part, "83C145", "4"],
    [speed, "2×", "2"],
  ] as const) {
    await chooser.focus();
    await chooser.selectOption(value);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press(digit);
    await eventually(set.text).toContain(`MENU 0${digit}`);
    expect(await chooser.inputValue()).toBe(value);
  }

  const tuning = page.getByRole("slider", { name: "Tuning" });
  for (const it of [tuning, page.locator(".tube")]) {
    const { y, height } = (await it.boundingBox())!;
    expect([y > 0, y + height < 800]).toEqual([true, true]);
  }
  await tuning.fill("50");
  await set.playFor(1);
  await page.reload();
  await eventually(set.text).toContain("MENU 02");
  await page.getByText("still spoiled from your last visit: tuning +2.50 MHz").waitFor();
  await set.press("Clean it");

  await page.getByLabel("Open as").selectOption("EEPROM");
  await set.press("Reset the demo", "Keep it");
  expect(await page.getByLabel("Open as").inputValue()).toBe("EEPROM");
  await set.press("Reset the demo", "Blank it and reset");
  await eventually(() => page.getByLabel("Open as").inputValue()).toBe("Automatic");
});

test("a set file brings its own keys, what its firmware waits for is shown, and all fits a phone", async () => {
  const set = await open("saa55xx.html", { viewport: { width: 320, height: 640 }, hasTouch: true });
  const { page } = set;
  const box = async (selector: string) => (await page.locator(selector).first().boundingBox())!;
  expect((await box(".front-keys .key")).height).toBeGreaterThanOrEqual(44);
  await set.drop("bad.hex", ":10");
  await page.getByRole("alert").waitFor();
  await page.evaluate(() => scrollTo(0, 1e5));
  expect((await box(".message")).y).toBeGreaterThan((await set.button("Record a VCD").boundingBox())!.y + 32);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await page.setViewportSize({ width: 740, height: 360 });
  expect((await box(".tube")).height).toBeLessThan(360 - 44);

  const wiring = { remote: { protocol: "nec", address: 4, keys: { louder: 2 } }, panel: { keys: { quieter: "P0.4" } } };
  const files = {
    "mine.set.json": JSON.stringify({ part: "SAA5530", firmware: "main.hex", ...wiring }),
    // JB P0.5,$; SJMP $
    "main.hex": ":050000002085FD80FEDB\n:00000001FF\n",
  };
  await page
    .locator("input[type=file][multiple]")
    .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })));
  await page.getByText(/Waiting:.*P0\.5/).waitFor();
  const keys = (name: string) => page.getByRole("group", { name }).getByRole("button").allTextContents();
  expect([await page.getByLabel("Part").inputValue(), await keys("Remote control"), await keys("Front panel")]).toEqual(
    ["SAA5530", ["louder"], ["quieter"]],
  );
});

test.runIf(haveSamples)("a set reads a page of the real tape", async () => {
  const set = await open("saa55xx.html");
  await set.button("Pause").waitFor();
  await set.drop("tape.vbi", readFileSync(sample("vbi/vhs-bt8x8-pal.vbi")));
  await eventually(set.text).toContain("POLICE TRY TO IDENTIFY DEAD BOMBER");
});
