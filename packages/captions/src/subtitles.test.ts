import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  FRAME_SECONDS,
  popOnTrack,
  readSrt,
  rowText,
  srtCue,
  webVttCue,
  writeScc,
  type Cue,
  type Span,
} from "./index.js";
import { survivesMutation } from "./testing/mutations.js";

const cuesOf = (text: string) => readSrt(`1\n00:00:02,002 --> 00:00:04,004\n${text}\n`).cues;
const placed = (cue: Cue) => cue.rows.map((row) => [row.row, row.column, rowText(row)]);
const cueOf = (...spans: Span[]): Cue => ({
  startSeconds: 1.5,
  endSeconds: 3661,
  rows: [{ row: 15, column: 4, spans }],
});

describe("reading SRT", () => {
  it("reads the quotes, dashes and dots of a Windows-1252 file", () => {
    const file = Buffer.from("1\r\n00:00:01,000 --> 00:00:03,000\r\nIt\x92s \x93caf\xe9\x94 \x96 wait\x85", "latin1");
    expect(rowText(readSrt(file).cues[0].rows[0])).toBe("It’s “café” - wait...");
  });

  it("wraps at 32 columns and centres on the bottom rows", () => {
    expect(placed(cuesOf("The quick brown fox jumps over the lazy dog\nHi")[0])).toEqual([
      [13, 1, "The quick brown fox jumps over"],
      [14, 10, "the lazy dog"],
      [15, 15, "Hi"],
    ]);
  });

  it("moves a subtitle to the top when it asks", () => {
    expect(placed(cuesOf("{\\an8}Up")[0])).toEqual([[1, 15, "Up"]]);
  });

  it("shares the time of a subtitle of over four rows between several cues", () => {
    const cues = cuesOf("x".repeat(6 * 32));
    expect(cues.map((cue) => [cue.rows.length, cue.startSeconds.toFixed(3)])).toEqual([
      [3, "2.002"],
      [3, "3.003"],
    ]);
  });

  it("styles whole words, and keeps what is no tag as text", () => {
    expect(cuesOf('"<I>So</I>", <font color="#E0D010"><b>a</b> &lt; b</font> <c>')[0].rows[0].spans).toEqual([
      { text: '"So", ', italic: true },
      { text: "a < b ", colour: "yellow" },
      { text: "<c>" },
    ]);
  });

  it("reports a bad subtitle by line and reads the rest", () => {
    const file =
      "1\n00:00:01,000 -> oops\nA\n\n2\n00:00:05,000 --> 00:00:04,000\nB\n\n3\n0:00:06.5 --> 0:00:07.25 X1:4\n1984";
    const { cues, problems } = readSrt(file);
    expect(problems.map((problem) => problem.message.slice(0, 7))).toEqual(["line 2:", "line 6:"]);
    expect(cues).toMatchObject([{ startSeconds: 6.5, endSeconds: 7.25, rows: [{ spans: [{ text: "1984" }] }] }]);
  });

  it("refuses what is no SRT file", () => expect(() => readSrt("hello")).toThrow("not an SRT file"));

  it("reads back the text that it writes, whatever that looks like", () => {
    const piece = fc.constantFrom("<i>", "</i>", "-->", "{\\an8}", "&lt;", "<", "i>", "-", "é", "1", "\\N");
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), (pieces) => {
        const { cues } = readSrt(srtCue(cueOf(...pieces.map((text) => ({ text }))), 1));
        expect(cues).toMatchObject([
          { startSeconds: 1.5, endSeconds: 3661, rows: [{ spans: [{ text: pieces.join("") }] }] },
        ]);
      }),
    );
  });

  it("survives any damage, as far as SCC", () => {
    const good =
      "1\n00:00:01,000 --> 00:00:02,000\n<i>One</i> <font color=red>two\n\n2\n00:00:03,000 --> 00:00:04,000\nx";
    survivesMutation(good, (file) => writeScc(popOnTrack(readSrt(file).cues)));
  });
});

describe("pop-on captions", () => {
  it("loads ahead, shows at the start and erases at the end", () => {
    expect(
      writeScc(popOnTrack(cuesOf("Hi <i>you</i>")))
        .split("\n\n")
        .slice(1),
    ).toEqual([
      "00:00:01;17\t9420 9420 94ae 94ae 9476 9476 97a1 97a1 c8e9 91ae 91ae 79ef 7580 942f 942f",
      "00:00:04;00\t942c 942c\n",
    ]);
  });

  it("uses the second field and its codes for CC3", () => {
    expect(popOnTrack(cuesOf("Hi"), 3).word(2 * 60 + 1)).toBe(0x152f);
  });

  it("sets the colour in the preamble of a row that has no cell to spare", () => {
    expect(writeScc(popOnTrack(cuesOf(`<font color=red>${"a".repeat(32)}`)))).toContain("94ae 9468 9468 6161");
  });

  it("shows a cue late when there is no time to load it", () => {
    const track = popOnTrack([{ ...cueOf({ text: "Hi" }), startSeconds: 0, endSeconds: 0.1 }]);
    expect([7, 10].map((frame) => track.word(2 * frame))).toEqual([0x942f, 0x942c]);
  });

  it("erases one caption on time while the next is loading, and parts no code from its double", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 60 }), fc.constantFrom("Hello there", "♪♪ Ärger ♪"), (gap, text) => {
        const at = (start: number, end: number) => ({
          ...cueOf({ text }),
          startSeconds: start * FRAME_SECONDS,
          endSeconds: end * FRAME_SECONDS,
        });
        const track = popOnTrack([at(50, 100), at(100 + gap, 300)]);
        const words = Array.from({ length: 302 }, (_, frame) => track.word(2 * frame));
        const framesOf = (code: number) => words.flatMap((word, frame) => (word === code ? [frame] : []));
        expect(framesOf(0x942f)).toEqual([50, 51, 100 + gap, 101 + gap]);
        expect([100, 101]).toContain(framesOf(0x942c)[0]);
        expect(framesOf(0x9137).filter((frame, index, all) => index % 2 && all[index - 1] !== frame - 1)).toEqual([]);
      }),
    );
  });
});

describe("writing subtitles", () => {
  const styled = cueOf(
    { text: "a " },
    { text: "b", colour: "green", background: "blue", italic: true, underline: true },
  );

  it("writes SRT with styles", () => {
    expect(srtCue(styled, 7)).toBe(
      '7\n00:00:01,500 --> 01:01:01,000\na <font color="#00ff00"><i><u>b</u></i></font>\n\n',
    );
  });

  it("writes WebVTT with the place and styles", () => {
    expect(webVttCue(styled)).toBe(
      "00:00:01.500 --> 01:01:01.000 line:84.67% position:20% align:left\na <c.lime.bg_blue><i><u>b</u></i></c>\n\n",
    );
  });

  it("keeps markup and line ends in a caption from acting", () => {
    const cue = cueOf({ text: "<i>&\n\n-->" });
    expect(webVttCue(cue).split("\n")[1]).toBe("&lt;i&gt;&amp;  --&gt;");
    expect(srtCue(cue, 1).split("\n")[2]).toBe("<\u2060i>&  -\u2060->");
  });

  it("centres rows that share a centre, indents others, and parts rows that are apart", () => {
    const row = (row: number, column: number, text: string) => ({ row, column, spans: [{ text }] });
    const rows = [row(1, 0, "ab"), row(2, 2, "cd"), row(14, 14, "wide"), row(15, 15, "in")];
    expect(webVttCue({ ...styled, rows }).replace(/^.*000 /gm, "")).toBe(
      "line:10% position:10% align:left\nab\n&nbsp;&nbsp;cd\n\nline:79.33% position:50% align:center\nwide\nin\n\n",
    );
  });

  it("writes nothing for a blank cue", () => {
    expect(srtCue(cueOf({ text: " " }), 1) + webVttCue(cueOf())).toBe("");
  });
});
