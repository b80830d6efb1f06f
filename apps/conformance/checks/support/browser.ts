/** The built site, served by `tv serve`, in the Chromium that is on the PATH. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { serve } from "./outside.js";

const FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map((it) => `--disable-${it}`);

/** Only a failure waits this long. */
const PATIENCE = 60_000;

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: PATIENCE, interval: 100 });

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("chromium is not on the PATH");
  return found;
}

/** A demo's page, as a visitor uses it. */
function visitor(page: Page) {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const seconds = async () => parseFloat(await page.getByRole("timer").innerText());
  return {
    page,
    button,
    seconds,
    text: () => page.locator("[aria-live]").evaluate((region) => region.textContent ?? ""),
    async press(...keys: string[]) {
      for (const key of keys) await button(key).click();
    },
    async playFor(more: number) {
      await eventually(seconds).toBeGreaterThan((await seconds()) + more);
    },
    /** Red, green and blue at places on the screen, given as fractions of it. */
    colours: (places: number[][]) =>
      page.getByRole("img", { name: "The television's screen" }).evaluate((screen: HTMLCanvasElement, all) => {
        const copy = new OffscreenCanvas(screen.width, screen.height).getContext("2d", { willReadFrequently: true })!;
        copy.drawImage(screen, 0, 0);
        return all.map(([x, y]) => [...copy.getImageData(x * screen.width, y * screen.height, 1, 1).data.slice(0, 3)]);
      }, places),
    async drop(name: string, content: Buffer | string) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, base64]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(atob(base64), (it) => it.charCodeAt(0))], fileName));
          return transfer;
        },
        [name, Buffer.from(content).toString("base64")],
      );
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    async download(name: string) {
      const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      return download.path();
    },
  };
}

/** Call it at the top of a file. A test fails on any console error, and on any request outside the site. */
export function inBrowser(command?: string) {
  const site = { url: "" };
  let browser: Browser;
  let stopServer = () => {};

  beforeAll(async () => {
    ({ url: site.url, stop: stopServer } = await serve(command));
    browser = await chromium.launch({ executablePath: findChromium(), args: [...FLAGS, "--no-first-run"] });
  });
  afterAll(async () => {
    stopServer();
    await browser?.close();
  });

  async function open(path: string, { base = site.url, ...options }: BrowserContextOptions & { base?: string } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE);
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (it) => it.url().startsWith(base) || /^(blob|data):/.test(it.url()) || faults.push(it.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(base + path);
    return visitor(page);
  }

  return { site, open };
}
