import {
  CaptionTrack,
  controlWord,
  doubled,
  FRAME_SECONDS,
  preambleWord,
  textWords,
  xdsNetworkName,
  xdsProgrammeName,
  xdsRating,
  xdsTime,
  type CaptionChannel,
  type CONTROL_CODES,
} from "@tv/captions";
import { describe, expect, it } from "vitest";
import { decodeCaptions } from "./decode-captions.js";
import { line21Of, type CaptionService } from "./line-21.js";

/** Words from a script of control codes, `@row`, and quoted text. */
function wordsOf(script: string, channel?: CaptionChannel) {
  return [...script.matchAll(/'([^']*)'|@(\d+)|(\w+)/g)].flatMap(([, text, row, name]) => {
    if (name) return doubled(controlWord(name as keyof typeof CONTROL_CODES, channel));
    return row ? doubled(preambleWord({ row: Number(row) }, channel)) : textWords(text, channel);
  });
}

const trackOf = (scripts: Record<number, string>, channel: CaptionChannel = 1) =>
  new CaptionTrack(
    Object.entries(scripts).map(([frame, script]) => ({
      frame: Number(frame),
      field: channel > 2 ? 2 : 1,
      words: wordsOf(script, channel),
    })),
  );

/** Each cue as its first frame, the frame after its last, and its rows. */
async function cuesOf(track: CaptionTrack, service: CaptionService = "CC1", linesOnce = true) {
  const found: string[] = [];
  for await (const { cues } of decodeCaptions(await line21Of({ kind: "captions", track }, false), service, linesOnce)) {
    for (const { startSeconds, endSeconds, rows } of cues) {
      const frames = [startSeconds, endSeconds].map((seconds) => Math.round(seconds / FRAME_SECONDS));
      found.push(`${frames.join("-")} ${rows.map(({ spans }) => spans.map(({ text }) => text).join("")).join("/")}`);
    }
  }
  return found;
}

describe("cues", () => {
  it.each([1, 2, 3, 4] as const)(
    "of CC%i start and end in the frames of their codes, from frame 0",
    async (channel) => {
      const track = trackOf({ 0: "RCL @15 'AB' EOC", 50: "ENM @15 'AB' EOC", 9000: "EDM" }, channel);
      expect(await cuesOf(track, `CC${channel}`)).toEqual(["5-55 AB", "55-9000 AB"]);
    },
  );

  const ROLL_UP = trackOf({ 0: "RU2 'AA'", 100: "CR 'BB'", 200: "@4 'bb' CR", 300: "'CC'", 400: "EDM" });

  it("hold a roll-up line once, though it is typed slowly or moved", async () => {
    const slow = trackOf({ 0: "RU2 'AA'", 100: "CR 'BB'", 200: "'bx' BS 'b' @4 CR", 300: "'CC'", 400: "EDM" });
    expect(await cuesOf(slow)).toEqual(["2-102 AA", "102-300 BBbb", "300-400 CC"]);
  });

  it("hold each screen of roll-up on request", async () => {
    expect(await cuesOf(ROLL_UP, "CC1", false)).toEqual([
      "2-100 AA",
      "100-202 AA/BB",
      "202-203 AA/bb",
      "203-300 bb",
      "300-400 bb/CC",
    ]);
  });

  it("follow paint-on text until it is written over or added to later", async () => {
    const track = trackOf({ 0: "RDC @1 'AAAAAAAÜ' @1 'BB'", 100: "@2 'CC'", 200: "EDM" });
    expect(await cuesOf(track)).toEqual(["4-12 AAAAAAAÜ", "12-102 BBAAAAAÜ", "102-200 BBAAAAAÜ/CC"]);
  });

  it("never catch the XDS panel half drawn", async () => {
    const words = Array.from({ length: 6 }, (_, turn) => [
      ...xdsProgrammeName(`The programme with a long name ${turn}`),
      ...xdsNetworkName(`The network with a long name ${turn}`),
      ...xdsRating({ system: "mpa", rating: turn % 2 ? "G" : "R" }),
      ...xdsTime(new Date(1e12 + 60_000 * turn)),
    ]).flat();
    const cues = await cuesOf(new CaptionTrack([{ frame: 0, field: 2, words }]), "XDS");
    const texts = cues.map((cue) => cue.replace(/^\S+ /, ""));
    expect(texts.filter((text, index) => text === texts[index - 1])).toEqual([]);
    expect(texts.at(-1)).toMatch(/name 5.*name 5.Rating: G.Time: 2001-09-09 01:51 UTC$/);
  });

  it("hold each line of a text service once", async () => {
    const lines = Array.from({ length: 18 }, (_, line) => `L${line}`);
    const cues = await cuesOf(trackOf({ 0: `TR '${lines.join("' CR '")}'` }), "T1");
    expect(cues.map((cue) => cue.split(" ")[1])).toEqual(lines);
  });
});
