/**
 * The demo firmware of every later release must take the settings that an earlier one stored. Each image was written by
 * `tv run PART --keys "volume+ volume+ volume+ 3" --eeprom PART.bin`, and is never renewed: a new layout gets a new folder,
 * with the parts whose layout it is. In layout 2, `menu up 0 0 0 0 left left up 4 7 1 1 4 7 1 1 exit` came first.
 */
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root, scratch, tv } from "./support/outside.js";

const folder = scratch();
const FIXTURES = join(root, "apps/conformance/fixtures/eeproms");
const LAYOUTS = readdirSync(FIXTURES);

function screenAfter(part: string, keys: string, ...flags: string[]) {
  const output = tv(["run", part, "--keys", keys, "--seconds", "3", "--json", ...flags]);
  return (JSON.parse(output.toString()) as { screen: string[] }).screen.join("\n");
}

describe.each(["SAA5565", "TDA9563", "P83C770", "83C055"])("the %s", (part) => {
  const layouts = LAYOUTS.filter(
    (layout) => layout === "layout-1" || existsSync(join(FIXTURES, layout, `${part}.bin`)),
  );
  test.each(layouts)("has the channel and the volume of a stored image of %s", (layout) => {
    const stored = join(FIXTURES, layout, `${part}.bin`);
    copyFileSync(stored, folder("settings.bin"));
    const eeprom = ["--eeprom", folder("settings.bin")];
    expect(screenAfter(part, "+1s info", ...eeprom)).toMatch(/(^ +|CH +0?)3\b/m);
    expect(readFileSync(folder("settings.bin"))).toEqual(readFileSync(stored));
    const asIfNeverOff = screenAfter(part, "volume+ volume+ volume+ 3 info volume+");
    expect(screenAfter(part, "+1s info volume+", ...eeprom)).toBe(asIfNeverOff);
  });
});

test("the SAA5565 has the PIN and the V-chip's limit of a stored image of layout-2", () => {
  copyFileSync(join(FIXTURES, "layout-2/SAA5565.bin"), folder("settings.bin"));
  expect(screenAfter("SAA5565", "menu up 4 7 1 1", "--eeprom", folder("settings.bin"))).toMatch(/TV rating +◀ TV-14/);
});
