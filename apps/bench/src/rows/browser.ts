/** Each demo as it opens in headless Chromium, served by `tv serve`. It paces itself, so 1 is the most it can reach. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Page } from "playwright-core";
import { check, tv } from "../bench.js";
import type { Result } from "../table.js";

const DEMOS = ["saa55xx", "tda955x", "83c055", "p8xcx70", "saa5155"];
const FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map((it) => `--disable-${it}`);
const SETTLING_SECONDS = 2;
const SECONDS = 8;
/** The page's clock shows tenths of a second, a moment late. */
const TOLERANCE = 0.03;

/** Emulated seconds for each real one. */
async function paceOf(page: Page): Promise<number> {
  const readAfter = async (seconds: number): Promise<{ emulated: number; real: number }> => {
    await page.waitForTimeout(1000 * seconds);
    const clock = page.getByRole("timer");
    // It is read just as it changes.
    await clock.filter({ hasNotText: await clock.innerText() }).waitFor();
    return { emulated: parseFloat(await clock.innerText()), real: performance.now() / 1000 };
  };
  const start = await readAfter(SETTLING_SECONDS);
  const end = await readAfter(SECONDS);
  return (end.emulated - start.emulated) / (end.real - start.real);
}

async function visit(site: string): Promise<Result[]> {
  const executablePath = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  check(executablePath !== undefined, "chromium is on the PATH");
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  try {
    const page = await browser.newPage();
    const results: Result[] = [];
    for (const demo of DEMOS) {
      await page.goto(`${site}${demo}.html`);
      const [work, ours] = [`The ${demo} demo in headless Chromium`, await paceOf(page)];
      results.push({ work, ours, peer: ["real time", 1], unit: "s a second", target: { least: 1 - TOLERANCE } });
    }
    return results;
  } finally {
    await browser.close();
  }
}

export async function browser(): Promise<Result[]> {
  const [node, ...args] = tv("serve", "--port", "0");
  const server = spawn(node, args);
  try {
    const [first] = (await Promise.race([once(server.stdout, "data"), once(server, "exit")])) as unknown[];
    if (!Buffer.isBuffer(first)) throw new Error(`tv serve failed: ${String(server.stderr.read())}`);
    return await visit(String(first).trim());
  } finally {
    server.kill();
  }
}
