/** Ctrl-C, closed pipes and full disks, as a POSIX system brings them about. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { BIN, inScratchFolder } from "./testing/tv.js";

const { path } = inScratchFolder();
const EARLIER = "\0an earlier file";

const start = (words: string) => spawn(process.execPath, [BIN, ...words.split(" ")], { cwd: path() });
const partFiles = () => readdirSync(path()).filter((name) => name.endsWith(".part"));

function expectUntouched(name: string, earlier = EARLIER) {
  expect([readFileSync(path(name), "utf8"), partFiles()]).toEqual([earlier, []]);
}

describe.skipIf(process.platform === "win32")("the command", () => {
  test.each(["font --help", "headers saa5565"])("ends quietly when nobody reads tv %s", async (words) => {
    const child = start(words);
    child.stdout.destroy();
    const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([status, messages]).toEqual([0, []]);
  });

  test("keeps its exit status when nobody reads its messages", async () => {
    const child = start("run --wrong");
    child.stderr.destroy();
    expect(await once(child, "close")).toEqual([2, null]);
  });

  test.each([
    "run saa5565 --seconds 10000 --save kept",
    // Ctrl-C also ends whatever feeds the pipe.
    "slice - --layout bt8x8 -o kept",
  ])("leaves the earlier file at Ctrl-C in tv %s", async (words) => {
    writeFileSync(path("kept"), EARLIER);
    const child = start(words);
    child.stdin.on("error", () => undefined).write(new Uint8Array(2 ** 16));
    await vi.waitFor(() => expect(partFiles()).toHaveLength(1), { timeout: 60_000 });
    child.kill("SIGINT");
    child.stdin.destroy();
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expectUntouched("kept");
  });

  test.each([
    ["slice - --layout bt8x8 -o kept", "SIGINT"],
    ["run saa5565 --seconds 1000 --vcd kept --record -", "SIGTERM"],
  ] as const)("is not deaf in tv %s to %s while its pipe has stalled", async (words, signal) => {
    writeFileSync(path("kept"), EARLIER);
    const child = start(words);
    child.stdin.on("error", () => undefined).write(new Uint8Array(2 ** 16));
    await vi.waitFor(() => expect(partFiles()).toHaveLength(1), { timeout: 60_000 });
    await setTimeout(300);
    child.kill(signal);
    const [ending] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
    expect(ending).toEqual([null, signal]);
    expectUntouched("kept");
  });

  test("stops at the first Ctrl-C among many small files", async () => {
    writeFileSync(
      path("many.tti"),
      Array.from({ length: 700 }, (_, index) => `PN,${100 + index}00\nOL,1,x\n`).join(""),
    );
    const child = start("pages many.tti --png pictures");
    await vi.waitFor(() => expect(readdirSync(path("pictures"))).not.toEqual([]), { timeout: 60_000 });
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expect(readdirSync(path("pictures")).filter((name) => !name.endsWith(".png"))).toEqual([]);
  });

  test("never leaves half a settings memory when there is no room for it", () => {
    const whole = EARLIER.padEnd(2048, "\0");
    writeFileSync(path("kept"), whole);
    const script = 'ulimit -f 1; exec "$0" "$1" run saa5565 --seconds 0.01 --eeprom kept';
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, BIN], { cwd: path() });
    expect([status, stderr.toString()]).toEqual([2, "error: kept: the file would be larger than is allowed\n"]);
    expectUntouched("kept", whole);
  });
});
