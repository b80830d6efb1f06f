/** Snapshots go on identically in another process, and those of every release still open. */
import { readSnapshot } from "@tv/chassis/snapshot-file";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { root, scratch, tv } from "./support/outside.js";

const folder = scratch();
const FIXTURES = join(root, "apps/conformance/fixtures/snapshots");

/** Mode 2 of the UART sends "U" for ever: MOV SCON,#80H; MOV SBUF,#55H; JNB TI,$; SJMP 0. */
writeFileSync(folder("u.bin"), Buffer.from("7598807599553099fd80f5", "hex"));
const VOLUME = ["--keys", "mute volume+"];

/** For each board: a part, how to start it, and what it shows or sends a second after the snapshot. */
const SETS = [
  { board: "saa55xx", part: "SAA5565", flags: VOLUME, shows: /Volume/ },
  { board: "tda955x", part: "TDA9563", flags: VOLUME, shows: /Volume/ },
  { board: "p8xcx70", part: "P83C770", flags: VOLUME, shows: /VOLUME/i },
  { board: "83c055", part: "83C055", flags: VOLUME, shows: /VOLUME/i },
  { board: "saa5155", part: "SAA5155", flags: [], shows: /MAGAZINE/ },
  { board: "mcs51", part: "80C52", flags: ["--firmware", folder("u.bin")], shows: /U{1000}/ },
];

/** In the middle of the first key's RC-5 frame, and of a field. */
const SAVED_AT = 0.511;

function play(part: string, seconds: number, flags: string[]) {
  const output = tv(["run", part, "--seconds", String(seconds), "--json", ...flags], { cwd: folder() });
  return JSON.parse(output.toString()) as { screen: string[]; serial: string; cycles: number; findings: unknown[] };
}

test("every board has a row", () => {
  expect(new Set(SETS.map(({ board }) => board))).toEqual(new Set(BOARDS.map(({ board }) => board)));
});

describe.each(SETS)("$part", ({ board, part, flags, shows }) => {
  test("a snapshot restored in a new process continues identically", () => {
    const results = (name: string) => ["--save", name, ...(board === "mcs51" ? [] : ["--screenshot", `${name}.png`])];
    const whole = play(part, SAVED_AT + 1, [...flags, ...results("whole")]);
    const first = play(part, SAVED_AT, [...flags, "--save", "split"]);
    if (process.env.TV_ADD_SNAPSHOTS) {
      const version = join(FIXTURES, `version-${readFileSync(folder("split")).readUint32LE(12)}`);
      const fixture = join(version, `${part}.tvsnap`);
      mkdirSync(version, { recursive: true });
      if (!existsSync(fixture)) copyFileSync(folder("split"), fixture);
    }
    const second = play(part, 1, ["--load", "split", ...results("split")]);
    expect({ ...second, serial: first.serial + second.serial }).toEqual(whole);
    for (const ending of board === "mcs51" ? [""] : ["", ".png"]) {
      expect(readFileSync(folder(`split${ending}`)).equals(readFileSync(folder(`whole${ending}`)))).toBe(true);
    }
  });

  test("the snapshot of each version opens and plays on", () => {
    const kept = readdirSync(FIXTURES, { recursive: true, encoding: "utf8" }).filter((it) =>
      it.endsWith(`${part}.tvsnap`),
    );
    expect(kept.length).toBeGreaterThan(0);
    for (const path of kept.map((name) => join(FIXTURES, name))) {
      expect(readSnapshot(readFileSync(path)).part).toBe(part);
      const { screen, serial, findings } = play(part, 1, ["--load", path]);
      expect(screen.join("\n") + serial).toMatch(shows);
      expect(findings).toEqual([]);
    }
  });
});
