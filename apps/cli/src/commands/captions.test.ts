import {
  CaptionTrack,
  controlWord,
  doubled,
  FRAME_SECONDS,
  midRowWord,
  preambleWord,
  textWords,
  writeScc,
  xdsNetworkName,
  xdsProgrammeName,
  xdsRating,
  xdsTime,
  type CaptionChannel,
  type CONTROL_CODES,
} from "@tv/captions";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { Service } from "../captions/caption-set.js";
import { line21Of } from "../captions/line-21.js";
import { readCues } from "../captions/read-cues.js";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();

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
async function cuesOf(track: CaptionTrack, service: Service = "CC1", linesOnce = true) {
  const found: string[] = [];
  for await (const { cues } of readCues(await line21Of({ kind: "captions", track }, false), service, linesOnce)) {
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

describe("tv captions", () => {
  const scc = (...lines: string[]) => `Scenarist_SCC V1.0\n\n${lines.join("\n\n")}\n`;
  const hex = (words: number[]) => words.map((word) => word.toString(16).padStart(4, "0")).join(" ");

  it("keeps the file's times at 29.97 frames a second, queues lines that overlap, and skips a bad line", () => {
    const file = scc(`01:00:00:00 ${hex(wordsOf("RCL @15 '<i>-->'"))}`, "oops", "01:00:00:02 942f", "01:00:02:00 942c");
    const { status, stdout, stderr } = tv(["captions", "-"], file);
    expect(stdout.replaceAll("\u2060", "")).toBe("1\n01:00:03,834 --> 01:00:05,602\n<i>-->\n\n");
    expect([status, stdout.includes("<i>"), stderr]).toEqual([0, false, expect.stringMatching(/line 5/)]);
  });

  it("writes places and styles to WebVTT, which it knows by the file's name, and to JSON", () => {
    const words = [...wordsOf("RCL @1 'A'"), midRowWord({ colour: "red", underline: true }), ...wordsOf("'B' EOC")];
    const file = scc(`00:00:00:00 ${hex(words)}`, "00:00:01:00 942c");
    tv(["captions", "-", "-o", "out.vtt"], file);
    expect(readFileSync(path("out.vtt"), "utf8")).toBe(
      "WEBVTT\n\n00:00:00.234 --> 00:00:01.001 line:10% position:10% align:left\nA <c.red><u>B</u></c>\n\n",
    );
    expect(JSON.parse(tv(["captions", "-", "--format", "json"], file).stdout)).toEqual({
      ...{ start: 0.234, end: 1.001, text: "A B" },
      rows: [{ row: 1, column: 0, spans: [{ text: "A " }, { text: "B", colour: "red", underline: true }] }],
    });
  });

  it("turns SRT into SCC, and that back", () => {
    const srt = "1\n00:00:02,002 --> 00:00:04,004\nÇa va, <i>señor</i>\n\n";
    const made = tv(["captions", "-", "--format", "scc"], srt).stdout;
    expect([made.split("\n")[0], tv(["captions", "-"], made).stdout]).toEqual(["Scenarist_SCC V1.0", srt]);
  });

  it("reads XDS, and warns of a service with nothing on it", () => {
    const file = writeScc(new CaptionTrack([{ frame: 0, words: xdsProgrammeName("News") }]));
    expect(tv(["captions", "-", "--channel", "xds"], file).stdout).toMatch(/\nProgramme: News\n/);
    expect(tv(["captions", "-"], file)).toMatchObject({ status: 0, stdout: "", stderr: expect.stringMatching(/CC1/) });
  });

  it("refuses an unknown service, and an input without line 21", () => {
    expect(tv(["captions", "-", "--channel", "CC5"], scc())).toMatchObject({ status: 2, stdout: "" });
    const teletext = tv(["captions", "-"], "PN,10000\nOL,1,Hello\n");
    expect([teletext.status, teletext.stderr]).toEqual([2, expect.stringMatching(/no line 21/)]);
    const film = tv(["captions", "-"], `YUV4MPEG2 W2 H2 F30000:1001 C444\nFRAME\n${"x".repeat(12)}`);
    expect([film.status, film.stderr]).toEqual([2, expect.stringMatching(/not read from a Y4M film/)]);
  });
});
