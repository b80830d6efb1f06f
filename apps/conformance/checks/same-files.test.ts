/** One table of good and bad files, through the command and through the session behind the page. */
import { readSnapshot, resume, writeSnapshot } from "@tv/chassis/snapshot-file";
import { demoFirmware } from "@tv/firmware";
import { readFirmware } from "@tv/mcs51-core";
import { loadBoard, openSet } from "@tv/session";
import { byteSource, FILE_LIMITS } from "@tv/sim";
import { Carousel, readTti, writeT42 } from "@tv/teletext";
import { Session } from "@tv/workbench";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { haveSamples, root, sample, scratch } from "./support/outside.js";

const path = scratch();

/** MOV 30H,#5AH; SJMP $ */
const HEX = ":0500000075305A80FE7E\n:00000001FF\n";
const page = (number: number) => `PN,${number}00\nPS,8000\nOL,3,This is page ${number}\n`;
const T42 = writeT42(new Carousel(readTti(page(100))), 64);
const SNAPSHOT = writeSnapshot((await openSet({ part: "SAA5565", files: [{ name: "a.hex", bytes: HEX }] })).tv);
let seed = 1;
const NOISE = Uint8Array.from({ length: 2 * 32_768 }, () => (seed = (seed * 48_271) % 0x7fffffff) >> 8);

/** The part, the flag for the files, the files, what is said of them, and what the screen then shows. */
const TABLE: [string, string, Record<string, Uint8Array | string>, RegExp?, string?][] = [
  ["SAA5565", "firmware", { "good.hex": HEX }],
  ["SAA5565", "firmware", { "0.hex": HEX, "1.hex": HEX.slice(0, 25) }, /^error: 1.hex: line 2: /],
  ["SAA5565", "firmware", { "binary.hex": Uint8Array.of(0x80, 0xfe) }, /^warning: binary.hex: this is not Intel HEX/],
  ["SAA5565", "firmware", { "huge.hex": HEX.padEnd(5e6) }, /^error: huge.hex: .* at most 4 MB$/],
  ["SAA5530", "firmware", { "large.bin": new Uint8Array(20_000) }, /^error: large.bin: the image is too big/],
  [
    "SAA5565",
    "firmware",
    { "build/a.adb": "M:a\n", "build/a.hex": HEX, "build/a.ihx": HEX, "build/a.rel": "XH3\n" },
    /^the set has no use for build.a.adb, build.a.hex, build.a.rel$/,
  ],
  ["SAA5565", "eeprom", { "short.eep": new Uint8Array(1024).fill(7) }],
  ["SAA5565", "eeprom", { "text.eep": HEX }, /^error: text.eep: this is text/],
  ["SAA5565", "eeprom", { "huge.eep": new Uint8Array(17e6) }, /^error: huge.eep: .* holds 2048 bytes$/],
  ["SAA5565", "load", { "good.tvsnap": SNAPSHOT }],
  ["SAA5565", "load", { "cut.tvsnap": SNAPSHOT.subarray(0, 99) }, /^error: cut.tvsnap: the snapshot is damaged/],
  ["SAA5565", "input", { "good.t42": T42 }, undefined, "This is page 100"],
  ["SAA5565", "input", { "tti/a.tti": page(301), "tti/b.tti": page(200) }, /^tti has no page 100; it has 200, 301$/],
  ["SAA5565", "input", { "empty.t42": "" }, /^error: empty.t42: the file is empty$/],
  ["SAA5565", "input", { "notes.txt": "hello" }, /^error: notes.txt: this is no signal/],
  ["SAA5565", "input", { "noise.vbi": NOISE }, /^warning: noise.vbi: no signal found/],
  ["P83C770", "input", { "good.t42": T42 }, /^warning: good.t42 holds teletext, which the P83C770 cannot decode$/],
  ["P83C770", "input", { "huge.srt": "1\n00:00:01,000 --> 00:00:02,000\nx".padEnd(9e6) }, /^error: .* at most 8 MB$/],
];

const factsOf = (tv) => ({
  firmware: Buffer.from(readFirmware(tv.roms.firmware)).toString("hex"),
  eeprom: Buffer.from(tv.eeprom.bytes).toString("hex"),
  screen: tv.screenText().slice(1).join("\n"),
});

/** The files, or the one folder that holds them. */
const topsOf = (files: object) => [...new Set(Object.keys(files).map((name) => name.split("/")[0]))];

function throughCommand(board, flag, files, seconds) {
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), bytes);
  }
  const words = `run ${board.part} --keys text --seconds ${seconds} --json --save end.tvsnap`.split(" ");
  const args = [join(root, "apps/cli/bin/tv.js"), ...words, ...topsOf(files).flatMap((name) => [`--${flag}`, name])];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: path(), encoding: "utf8" });
  const facts = status === 0 ? factsOf(resume(board, readSnapshot(readFileSync(path("end.tvsnap"))))) : undefined;
  return { messages: stderr.trim(), facts };
}

async function throughPage(board, files, seconds) {
  const demo = { title: "", about: "", boards: [board], firmware: demoFirmware, opening: { teletext: "text" } };
  const session = await Session.open(demo);
  const all = Object.entries(files).map(([name, bytes]) => ({ name, source: byteSource(Buffer.from(bytes)) }));
  const dropped = topsOf(files).map((name) => all.find((file) => file.name === name) ?? { name, files: all });
  try {
    // The page also says where each file went, in sentences of its own.
    const messages = (await session.load(dropped)).filter((line) => !line.endsWith(".")).join("\n");
    session.run(seconds);
    return { messages, facts: factsOf(session.machine) };
  } catch (error) {
    return { messages: `error: ${error.message}`, facts: undefined };
  }
}

async function compare(part, flag, files, message = /^$/, shows = "") {
  const board = await loadBoard(part);
  const seconds = shows ? 1.5 : 0;
  const command = throughCommand(board, flag, files, seconds);
  expect(command.messages).toMatch(message);
  expect(command.facts?.screen ?? "").toContain(shows);
  expect(await throughPage(board, files, seconds)).toEqual(command);
}

test.each(TABLE.map((row) => [Object.keys(row[2]).join(" "), row[0], row] as const))(
  "%s on the %s gives the same in the command and in the page",
  (_, __, row) => compare(...row),
);

test.runIf(haveSamples)("so does a real VHS capture, whose front page both read", () => {
  const files = { "tape.vbi": readFileSync(sample("vbi/vhs-bt8x8-pal.vbi")) };
  return compare("SAA5565", "input", files, /^tape.vbi: .* the set uses the one for tapes$/, "POLICE TRY TO IDENTIFY");
});

test("the manual lists the limits that are checked", async () => {
  const manual = readFileSync(join(root, "docs/formats.md"), "utf8");
  const rows = Object.values(FILE_LIMITS).map(
    ({ name, megabytes }) => `| ${name[0].toUpperCase()}${name.slice(1)} | ${megabytes} MB |\n`,
  );
  expect(/\| File \| Largest \|\n.*\n((\|.*\n)*)/.exec(manual)?.[1]).toBe(rows.join(""));
});
