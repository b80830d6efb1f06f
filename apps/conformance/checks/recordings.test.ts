/** `@tv/recordings` against TSDuck and ffmpeg, as a stranger installs it, and its archive in Chromium. */
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { inBrowser } from "./support/browser.js";
import { cuesOf } from "./support/caption-references.js";
import { haveSamples, root, run, sample, scratch, tv } from "./support/outside.js";
import { installed } from "./support/packages.js";

const folder = scratch();
const { open } = inBrowser();
const ffmpeg = (...args: string[]) => run("ffmpeg", ["-nostdin", "-v", "error", ...args], { cwd: folder() }).toString();

async function openFile(path: string, options = {}) {
  const base = `${pathToFileURL(join(path, "..")).href}/`;
  return (await open(pathToFileURL(path).href.slice(base.length), { base, ...options })).page;
}

function readSrt(text: string) {
  const seconds = (time: string) => time.split(":").reduce((sum, part) => 60 * sum + Number(part.replace(",", ".")), 0);
  return Array.from(
    text.replaceAll("\r", "").matchAll(/(\S+) --> (\S+)\n([^]*?)(?=\n\n\d+\n|\s*$)/g),
    ([, start, end, words]) => ({
      length: seconds(end) - seconds(start),
      text: words.replace(/<.*?>|\{.*?\}|\\h/g, ""),
    }),
  );
}

/** Each different line once, in order. Decoders differ in their spaces and their apostrophes. */
const linesOf = (cues: { text: string }[]) => [
  ...new Set(
    cues
      .flatMap(({ text }) => text.split("\n"))
      .map((line) => line.replace(/\s/g, "").replaceAll("’", "'"))
      .filter(Boolean),
  ),
];

describe.runIf(haveSamples)("real recordings", () => {
  const ARTE = sample("video/dvb-fr-arte.m2t");

  test("page 889 of ARTE has TSDuck's nine cues, each as long within 0.1 s", () => {
    const theirs = readSrt(readFileSync(sample("video/dvb-fr-arte-889.srt"), "utf8"));
    const ours = cuesOf([ARTE, "--page", "889"]);
    expect([ours.length, ours.map(({ text }) => text)]).toEqual([9, theirs.map(({ text }) => text)]);
    expect(Math.max(...ours.map(({ start, end }, at) => Math.abs(end - start - theirs[at].length)))).toBeLessThan(0.1);
  });

  test("tv info finds ARTE and its date", () => {
    expect(JSON.parse(tv(["info", ARTE, "--json"]).toString())).toMatchObject({ station: "ARTE", date: "2013-09-23" });
  });

  test.each([
    ["video/h264-608.m2t", "CC1", "first"],
    ["video/h264-608.m2t", "CC3", "second"],
    ["video/bunny.mcc", "CC1", "first"],
    ["video/bunny.mcc", "CC3", "second"],
  ])("%s has ffmpeg's text on %s", (name, channel, field) => {
    const input = name.endsWith("mcc")
      ? ["-i", sample(name)]
      : ["-f", "lavfi", "-i", `movie=${sample(name)}[out0+subcc]`];
    const theirs = linesOf(readSrt(ffmpeg("-data_field", field, ...input, "-map", "0:s", "-f", "srt", "-")));
    expect(theirs.length).toBeGreaterThan(1);
    const ours = linesOf(cuesOf([sample(name), "--channel", channel]));
    // ffmpeg drops the roll-up line that is being typed as the file ends.
    expect(name.endsWith("mcc") ? ours : ours.slice(0, -1)).toEqual(theirs);
  });

  test("an MP4 of any name is read through ffmpeg, and without it the command that is given works", () => {
    const name = "-it's [a], b;c:d $(x) é.mp4";
    ffmpeg("-i", sample("video/h264-608.m2t"), "-c:v", "copy", "-an", `file:${name}`);
    const lines = linesOf(cuesOf([folder(name)]));
    const { stderr } = spawnSync(process.execPath, [join(root, "apps/cli/bin/tv.js"), "captions", "--", name], {
      cwd: folder(),
      env: {},
    });
    run("sh", ["-c", /: (ffmpeg .*)/.exec(stderr.toString())![1]], { cwd: folder() });
    expect([lines[1], linesOf(cuesOf([folder("captions.scc")]))]).toEqual(["PERIOD,FOLKS.", lines]);
  });

  test("a program of ten lines on the tarballs prints a tape's pages and a file's cues, in Node and in Chromium", async () => {
    const project = installed("recordings");
    mkdirSync(project);
    const write = (name: string, text: string) => writeFileSync(join(project, name), text);
    const files = { tape: sample("vbi/vhs-bt8x8-pal.vbi"), film: sample("scc/pycaption-example.scc") };
    write(
      "program.js",
      `import { readCues, readPages } from "@tv/recordings";
      export async function print(tape, film, log) {
        for await (const page of readPages({ name: "tape.vbi", source: tape })) log(page.number, page.text[0]);
        for await (const { startSeconds, rows } of readCues({ name: "film.scc", source: film }))
          log(startSeconds.toFixed(1), rows.flatMap(({ spans }) => spans.map(({ text }) => text)).join(" "));
      }`,
    );
    write(
      "node.js",
      `import { readFileSync } from "node:fs";
      import { print } from "./program.js";
      await print(readFileSync(process.argv[2]), readFileSync(process.argv[3]), console.log);`,
    );
    const printed = run(process.execPath, ["node.js", files.tape, files.film], { cwd: project }).toString();
    expect(printed).toMatch(/^414 .*CEEFAX 1 414 Wed 25 Dec[^]*^1.1 Letra traducida/m);

    buildSync({
      absWorkingDir: project,
      entryPoints: ["program.js"],
      bundle: true,
      globalName: "program",
      outfile: "bundle.js",
    });
    write("index.html", '<meta charset="utf-8"><input type="file" multiple><script src="bundle.js"></script>');
    const page = await openFile(join(project, "index.html"));
    await page.setInputFiles("input", Object.values(files));
    const inPage = await page.evaluate(`(async () => {
      let text = "";
      const chosen = [...document.querySelector("input").files];
      const [tape, film] = await Promise.all(chosen.map(async (file) => new Uint8Array(await file.arrayBuffer())));
      await program.print(tape, film, (...words) => (text += words.join(" ") + "\\n"));
      return text;
    })()`);
    expect(inPage).toBe(printed);
  });
});

test("line 21 in the top rows of a compressed picture is read as ffmpeg's readeia608 reads it", () => {
  run("cc", ["-O2", join(root, "apps/conformance/programs/zvbi-services.c"), "-lzvbi", "-o", folder("services")]);
  const words = "8080 8080 9420 9420 9470 9470 c8e9 a180 942f 942f 8080 8080 8080 942c 942c".split(" ");
  const rows = run(folder("services"), ["caption", "13500000"], { input: Buffer.from(words.join(""), "hex") });
  writeFileSync(folder("rows.gray"), rows);
  const input = [
    "-f",
    "rawvideo",
    "-pix_fmt",
    "gray",
    "-s",
    `${rows.length / words.length}x1`,
    "-r",
    "30000/1001",
    "-i",
    "rows.gray",
  ];
  ffmpeg(
    ...input,
    "-vf",
    "crop=720:1:108:0,pad=720:48:0:1:0x303030",
    "-c:v",
    "libx264",
    "-crf",
    "12",
    "-pix_fmt",
    "yuv420p",
    "tape.mkv",
  );
  const read = ffmpeg(
    "-i",
    "tape.mkv",
    "-vf",
    "readeia608,metadata=print:key=lavfi.readeia608.0.cc:file=-",
    "-f",
    "null",
    "-",
  );
  const ours = tv(["captions", folder("tape.mkv"), "--format", "scc"]).toString();
  const sent = (text: string) =>
    text
      .toLowerCase()
      .match(/(?<=0x|[\t ])[\da-f]{4}\b/g)!
      .filter((word) => word !== "8080");
  expect([sent(ours), sent(read)]).toEqual(Array(2).fill(words.filter((word) => word !== "8080")));
});

test("an archive is browsed from its folder on a phone, and its markup stays text", async () => {
  const rows = [
    "Quiz on 101",
    '</div><img src="x" onerror="a()">',
    "</script><b>&amp;",
    "\x1bMTall \x1bR\x1bZ\x7f\x1bG and wide to the last column.",
  ];
  const tti = `PN,10000\n${rows.map((row, at) => `OL,${at + 1},${row}\n`).join("")}PN,10100\nFL,100\nOL,1,Is it \x1bXyes\nOL,24,\x1bAHome`;
  tv(["pages", "-", "--html", folder("archive")], { input: tti });
  const page = await openFile(folder("archive/index.html"), { viewport: { width: 360, height: 640 }, isMobile: true });
  await page.fill("#search", "onerror");
  await page.locator("#found a").click();
  await page.waitForURL(/100.html/);
  const screen = page.locator(".screen");
  expect([await screen.innerText(), await page.locator("img").count()]).toEqual([expect.stringContaining(rows[1]), 0]);
  // In the archive's own fonts every row is as wide as the screen, and that fits the phone.
  const widths = await page.evaluate(async () => {
    await document.fonts.ready;
    const range = document.createRange();
    const inner = [...document.querySelectorAll(".screen div")].map(
      (row) => (range.selectNodeContents(row), range.getBoundingClientRect().width),
    );
    return [...new Set([document.body.getBoundingClientRect().width, ...inner].map(Math.round))];
  });
  expect(widths).toEqual([346]);
  await screen.getByRole("link", { name: "101" }).click();
  const colour = () => page.locator(".conceal").evaluate((span) => getComputedStyle(span).color);
  const hidden = await colour();
  await page.getByLabel("Reveal").check();
  expect([hidden, await colour()]).toEqual(["rgba(0, 0, 0, 0)", "rgb(255, 255, 255)"]);
  await screen.getByRole("link", { name: "Home" }).click();
  await page.waitForURL(/100.html/);
});
