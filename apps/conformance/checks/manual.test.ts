/** The examples and the manual's code, in a project that has installed every package from its tarball. */
import { createBroadcast } from "@tv/broadcast";
import { demoFirmware } from "@tv/firmware";
import { PACKET_BYTES } from "@tv/teletext";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";
import { root, run, scratch, serve, zvbiRef } from "./support/outside.js";
import { codeBlocks, installed } from "./support/packages.js";

/** Four seconds of a broadcast. */
const PACKETS = 3200;

const folder = scratch();
const project = installed("manual");
const BIN = installed("node_modules/.bin");
const inExamples = { cwd: join(project, "examples") };

const node = (cwd, ...args) => run(process.execPath, args, { cwd }).toString();
const tv = (...args) => run(join(BIN, "tv"), args, inExamples).toString();

beforeAll(() => cpSync(join(root, "examples"), inExamples.cwd, { recursive: true }));

const { open } = inBrowser(join(BIN, "tv"));

test("the packed command serves the demos", async () => {
  await eventually((await open("saa55xx.html")).text).toContain("ON THIS CHANNEL");
});

describe("the examples", () => {
  test.each([
    ["variant.mjs", /SAA5599/],
    ["peripheral.mjs", /7 x 6 = 42/],
    ["i2c-device.mjs", /read 21 degrees/],
    ["teletext-display.mjs", /480 x 500/],
    ["slicer.mjs", /Read from noisy samples/],
    ["tv-processor.mjs", /saturation 0: grey/],
  ])("runs the example %s", (file, expected) => {
    expect(node(inExamples.cwd, file)).toMatch(expected);
  });

  test("gives a chip that never existed a header, a run and the debugger", () => {
    const chip = "./new-chip/chip.mjs";
    tv("headers", chip, "-o", "new-chip/chip.h");
    run("sdcc", ["--debug", "-o", "new-chip/", "new-chip/main.c"], inExamples);
    const set = [chip, "--firmware", "new-chip/main.ihx", "--input", "new-chip/hello.srt"];
    const { screen } = JSON.parse(tv("run", ...set, "--seconds", "2", "--strict", "--json"));
    expect(screen.join("\n")).toContain("HELLO FROM LINE 21");
    const debug = run(join(BIN, "tv"), ["debug", ...set], {
      ...inExamples,
      input: "info registers all\n",
    });
    for (const register of ["OSCON", "CCDAT1", "S1CON"]) expect(debug.toString()).toContain(register);
  });

  test("runs C on a derived chip's ROM banks, pages, UART and data pointers, in the debugger and across a snapshot", () => {
    const inFolder = { cwd: join(inExamples.cwd, "derived-chip") };
    const command = (args, input?) => run(join(BIN, "tv"), args, { ...inFolder, input }).toString();
    const set = ["./chip.mjs", "--input", "page.tti"];
    run("make", [], inFolder);
    const commands = "break report\ncontinue\nprint line\nprint ROMBK\nsave half.tvsnap\n";
    const debug = command(["debug", ...set, "--firmware", "main.ihx"], commands);
    expect(debug).toMatch(/of bank 4 in report at report.c[^]*Caught in the second[^]*ROMBK = 4/);
    const rest = JSON.parse(
      command(["run", ...set, "--load", "half.tvsnap", "--seconds", "0.5", "--strict", "--json"]),
    );
    expect(rest.serial).toBe("From bank 4: Caught in the second ten pages  \n");
    expect(rest.screen[1]).toContain("Caught in the second ten pages");
  });
});

describe("the manual", () => {
  const docs = readdirSync(join(root, "docs")).filter((page) => page.endsWith(".md"));
  const pages = ["README.md", "apps/cli/README.md", ...docs.map((page) => `docs/${page}`)];
  const blocksIn = (language) =>
    pages.flatMap((page) => codeBlocks(join(root, page), language).map((code) => ({ page, code })));

  test.each(blocksIn("js"))("has a program that runs, in $page", ({ code }) => {
    writeFileSync(join(project, "program.js"), code);
    expect(() => node(project, "program.js")).not.toThrow();
  });

  const shell = (code) => {
    const script = `set -e; PATH="${BIN}:$PATH"\n${code}`;
    return run("bash", ["-c", script], { cwd: folder("files"), input: "" }).toString();
  };

  /** The files that the commands name as the reader's own. */
  beforeAll(async () => {
    const broadcast = createBroadcast();
    const t42 = Buffer.alloc(PACKETS * PACKET_BYTES);
    for (let index = 0; index < PACKETS; index++) t42.set(broadcast.packet(index) ?? [], index * PACKET_BYTES);
    const { hex } = await demoFirmware("saa55xx", "SAA5565");
    const files = {
      "ceefax.t42": t42,
      "broadcast.t42": t42,
      "tape.vbi": zvbiRef(folder)(["modulate", "noise=3"], t42),
      "mine.hex": hex,
      "mine.ihx": hex,
      "first.c": codeBlocks(join(root, "docs/writing-firmware.md"), "c")[0],
      "film.scc": "Scenarist_SCC V1.0\n\n00:00:01:00\t9420 9470 c8e9 942f\n\n00:00:02:00\t942c\n",
    };
    mkdirSync(folder("files"));
    for (const [name, content] of Object.entries(files)) writeFileSync(folder(`files/${name}`), content);
    shell("ffmpeg -f lavfi -i testsrc2=d=1 -f lavfi -i sine=d=1 -c:v mpeg4 film.mp4");
  });

  // The lines that build or install the project are what the checks themselves do, and `tv serve` never ends.
  const scripts = blocksIn("sh")
    .map(({ page, code }) => ({ page, code: code.replace(/^(npm|node|tv serve) .*\n/gm, "") }))
    .filter(({ code }) => code !== "");

  test.each(scripts)("has commands that run and write their files, in $page", ({ code }) => {
    shell(code);
    const written = code.match(/(?<=(-o|--screenshot|--png|--record|--audio|--save) )[\w.]+(?=\s)/g) ?? [];
    expect(written.filter((name) => !existsSync(folder(`files/${name}`)))).toEqual([]);
  });

  test("has a first firmware that shows page 100", () => {
    const build = "tv headers saa5565 > saa5565.h; sdcc first.c";
    const played = shell(`${build}; tv run saa5565 --firmware first.ihx --input broadcast.t42 --json`);
    expect(played).toContain("ON THIS CHANNEL");
  });

  test("has a page of one's own that Vite builds and Chromium plays", async () => {
    const page = join(project, "page");
    mkdirSync(page);
    const files = blocksIn("ts").flatMap(({ code }) => [
      ...code.matchAll(/^\/\/ (\S+)\n(.*?)(?=^\/\/ \S+\n|$(?!\n))/gms),
    ]);
    for (const [, name, code] of files) writeFileSync(join(page, name), code);
    const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.ts"></script>';
    writeFileSync(join(page, "index.html"), html);
    const served = installed("node_modules/@tv/cli/site/mine");
    run(join(BIN, "vite"), ["build", "--base=./", `--outDir=${served}`], { cwd: page });
    const site = await serve(join(BIN, "tv"));
    onTestFinished(site.stop);
    const set = await open("mine/index.html", { base: site.url });
    await set.press("text");
    await eventually(set.text).toContain("ON THIS CHANNEL");
  });
});
