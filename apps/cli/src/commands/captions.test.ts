import {
  CaptionTrack,
  controlWord,
  doubled,
  midRowWord,
  preambleWord,
  textWords,
  writeScc,
  xdsProgrammeName,
  type CaptionChannel,
  type CONTROL_CODES,
} from "@tv/captions";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();

/** Words from a script of control codes, `@row`, and quoted text. */
function wordsOf(script: string, channel?: CaptionChannel) {
  return [...script.matchAll(/'([^']*)'|@(\d+)|(\w+)/g)].flatMap(([, text, row, name]) => {
    if (name) return doubled(controlWord(name as keyof typeof CONTROL_CODES, channel));
    return row ? doubled(preambleWord({ row: Number(row) }, channel)) : textWords(text, channel);
  });
}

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
  });
});
