import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inScratchFolder } from "./testing/tv.js";

const { tv, path } = inScratchFolder();

test("tv alone prints a teletext page and writes tv.png", () => {
  const { status, stdout } = tv([]);
  expect(status).toBe(0);
  expect(stdout).toContain("ON THIS CHANNEL");
  const png = readFileSync(path("tv.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 768, 576]);
});

test("tv parts --json names each part and its board", () => {
  expect(JSON.parse(tv(["parts", "--json"]).stdout)).toContainEqual(
    expect.objectContaining({ part: "SAA5565", board: "saa55xx" }),
  );
});

test("tv headers declares registers, bits, masks and interrupts at the data sheet's addresses", () => {
  const { stdout } = tv(["headers", "saa5565"]);
  for (const line of [
    "__sfr __at(0xC9) TXT9;",
    "__sbit __at(0xAF) EA;",
    "#define TXT9_CLEAR_MEMORY 0x40 ",
    "#define TXT2_REQ_SHIFT 3\n",
    "volatile __xdata __at(0x87F8) unsigned char STATUS;",
    "#define BUSY_INTERRUPT 6 ",
  ]) {
    expect(stdout).toContain(line);
  }
});

test("an unknown command gives the nearest one", () => {
  expect(tv(["prats"])).toMatchObject({ status: 2, stderr: expect.stringContaining("parts") });
});
