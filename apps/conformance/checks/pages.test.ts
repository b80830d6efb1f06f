/** `tv pages` against libzvbi. docs/conformance.md gives the reason for each kind of difference. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Carousel, readT42, readTti, sendOnce, writeT42 } from "@tv/teletext";
import { describe, expect, it } from "vitest";
import { haveSamples, sample, samplesOf, scratch, zvbiRef } from "./support/outside.js";
import { compare, tvPages, zvbiPages } from "./support/pages.js";

const folder = scratch();
const zvbi = zvbiRef(folder);
type Difference = ReturnType<typeof compare>["differences"][number];

/** Values of libzvbi's `vbi_size`. */
const Size = { overTop: 4, overBottom: 5 };

const inSameColours = ({ our, their }: Difference) => our.colours === their.colours;

const REASONS = Object.values<(difference: Difference) => boolean>({
  g3InUnicode: (it) => inSameColours(it) && /[\uef20-\uef7f]/.test(it.their.character),
  heldMosaic: (it) =>
    inSameColours(it) && it.our.character === " " && /[▌▐█\u{1fb00}-\u{1fb3b}]/u.test(it.their.character),
  lowerHalfOfAccent: (it) =>
    inSameColours(it) && it.our.character > "~" && it.our.character === it.theirAbove.character,
  lowerHalfInLastColumn: (it) => inSameColours(it) && it.column === 39 && it.our.character === it.theirAbove.character,
  afterWideSizeCode: ({ their }) => their.size === Size.overTop || their.size === Size.overBottom,
});

/** libzvbi takes an empty line for a damaged row 2 of magazine 1, so it is not given those. */
function packetsOf(name: string) {
  const file = readFileSync(sample(name));
  if (!name.endsWith(".t42")) return writeT42(sendOnce(readTti(file)));
  const recording = readT42(file);
  return Buffer.concat(
    Array.from({ length: recording.length }, (_, line) => Buffer.from(recording.packet(line) ?? [])),
  );
}

it("gives the pages of libzvbi's samples of a broadcast, as it does those of its packets", () => {
  const t42 = writeT42(
    new Carousel(readTti("PN,10000\nOL,1,\x1bAOne\nPN,20000\nOL,9,\x1bRtwo"), { transmission: "parallel" }),
    64,
  );
  const pages = tvPages(["-", "--layout", "bt8x8"], zvbi(["modulate", "noise=4"], t42));
  expect(pages).toEqual(tvPages(["-"], t42));
  expect(compare(zvbiPages(zvbi(["pages"], t42)), pages)).toEqual({ cells: 1840, differences: [] });
});

describe.runIf(haveSamples)("real files", () => {
  it("agree with libzvbi in 99.9% of cells, and differ only in the ways that are listed", { timeout: 180_000 }, () => {
    const results = [...samplesOf("t42"), ...samplesOf("tti")].map((name) =>
      compare(zvbiPages(zvbi(["pages"], packetsOf(name))), tvPages([sample(name)])),
    );
    const differences = results.flatMap((result) => result.differences);
    expect(differences.length / results.reduce((sum, { cells }) => sum + cells, 0)).toBeLessThan(0.001);
    expect(differences.filter((it) => !REASONS.some((reason) => reason(it)))).toEqual([]);
  });

  it.each([...samplesOf("t42"), "tti/qteletextmaker", "tti/teefax", "tti/wxted"])(
    "%s has the same cells once it is exported as TTI and read again",
    (name) => {
      const exported = folder(basename(name));
      const pages = tvPages([sample(name), "--tti", exported]);
      expect(tvPages([exported])).toEqual(pages);
    },
  );
});
