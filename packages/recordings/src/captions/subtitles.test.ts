import { Control, createPacket, encodeHeader, encodeTriplets } from "@tv/teletext";
import { describe, expect, test } from "vitest";
import { subtitleFile } from "../index.js";
import { blank, caption, cardLine, pictureRow, popOn, teletext } from "../testing/captures.js";
import { all, cuesOf, fileOf } from "../testing/files.js";
import { multiplexer } from "../testing/streams.js";

const header = (page: number, control = 0, clock = "") =>
  encodeHeader({ page, subcode: 0, control }, clock.padStart(32));
const boxed = (row: number, text: string) => createPacket(8, row, `\x0d\x0b\x0b${text}\x0a\x0aoutside`);
const subtitle = (page: number, ...rows: Uint8Array[]) => [
  header(page, Control.subtitle | Control.erase),
  ...rows,
  header(0x8ff),
];

/** The lines of a recording, with packets from the times given on. */
function linesOf(
  perSecond: number,
  seconds: number,
  script: Record<number, Uint8Array[]>,
  idle = (() => new Uint8Array(42)) as (index: number) => Uint8Array,
) {
  const lines = Array.from({ length: perSecond * seconds }, (_, line) => idle(line / perSecond));
  for (const [time, packets] of Object.entries(script))
    lines.splice(Number(time) * perSecond, packets.length, ...packets);
  return lines;
}
const t42 = (...script: Parameters<typeof linesOf>) => fileOf("a.t42", ...linesOf(...script));

describe("teletext subtitles", () => {
  const ONE = subtitle(0x888, boxed(22, "One"));

  test("are the boxed text, and a page that is sent again is one cue", async () => {
    const file = t42(800, 5, {
      1: ONE,
      2: ONE,
      3: subtitle(0x888, boxed(20, "Two"), boxed(22, "rows")),
      4: subtitle(0x888),
    });
    expect(await cuesOf(file)).toMatchObject({
      texts: ["One", "Two|rows"],
      times: [
        [1, 3],
        [3, 4],
      ],
      warnings: [expect.stringContaining("16 lines a field")],
    });
  });

  test("keep colours, G2 characters and their place, and markup stays text", async () => {
    const note = encodeTriplets(8, 26, 0, [(40 + 20) | (4 << 6), 3 | (0x0f << 6) | (0x55 << 11)]);
    const file = t42(800, 2, { 0: subtitle(0x888, note, boxed(20, "#\x03<b>"), boxed(22, "\x06Yes")) });
    const text = async (format) => (await all(subtitleFile(file, { format }))).join("");
    expect(await text("srt")).toContain('♪ <font color="#ffff00"><\u2060b></font>\n<font color="#00ffff">Yes</font>');
    expect(await text("vtt")).toContain(
      "line:73.33% position:21% align:center\n♪ <c.yellow>&lt;b&gt;</c>\n<c.cyan>Yes</c>",
    );
    await expect(text("scc")).rejects.toThrow("SCC holds line 21");
  });

  test("of several pages are listed, and a page that is not there names those that are", async () => {
    const file = t42(800, 2, { 0: ONE, 1: subtitle(0x889, boxed(22, "Un")) });
    await expect(cuesOf(file)).rejects.toThrow("a.t42: there are subtitles on pages 888, 889; choose one with --page");
    await expect(cuesOf(file, { page: "777" })).rejects.toThrow("no page 777; there are subtitles on 888, 889");
    expect((await cuesOf(file, { page: "889" })).texts).toEqual(["Un"]);
  });

  test("in a T42 without its empty lines go by the headers' clock", async () => {
    const ticking = (seconds: number) => header(0x1ff, 0, `12:00/${String(Math.floor(seconds)).padStart(2, "0")}`);
    const { times, warnings } = await cuesOf(t42(100, 12, { 2.5: ONE, 10.5: subtitle(0x888) }, ticking));
    expect([times, warnings]).toEqual([[[2.51, 10.5]], []]);
  });

  test("in a stream count from its first picture, through the wrap of its stamps", async () => {
    const { picture, teletext: text } = multiplexer();
    const start = 2 ** 33 / 90_000 - 3;
    const second = (_: unknown, at: number) => [
      picture(100, start + at),
      ...(at === 2 || at === 5 ? [text(200, start + at + 0.2, ...(at === 2 ? ONE : subtitle(0x888)))] : []),
    ];
    expect((await cuesOf(fileOf("a.ts", ...Array.from({ length: 7 }, second).flat()))).times).toEqual([[2.2, 5.2]]);
  });

  test("of a second PID are mentioned, and not mixed in", async () => {
    const { teletext: text } = multiplexer();
    const file = fileOf(
      "a.ts",
      ...[0, 1, 2].flatMap((at) => [text(200, at, ...ONE), text(300, at, ...subtitle(0x888, boxed(22, "Un")))]),
    );
    expect(await cuesOf(file)).toMatchObject({
      texts: ["One"],
      warnings: [expect.stringMatching(/on PID 300 too; 200 was read/)],
    });
    expect(await cuesOf(file, { pid: 300 })).toMatchObject({ texts: ["Un"], warnings: [] });
  });

  test("are read from samples, by their fields", async () => {
    const empty = cardLine(blank);
    const lines = linesOf(850, 1, { 0.2: ONE, 0.6: subtitle(0x888) }).map((it) =>
      it[0] ? cardLine(teletext(it)) : empty,
    );
    expect(await cuesOf(fileOf("a.raw", ...lines), { layout: "saa7134" })).toMatchObject({
      texts: ["One"],
      times: [[0.2, 0.6]],
    });
  });
});

describe("line 21", () => {
  test("is read from the top rows of a film, for each field", async () => {
    const empty = pictureRow(blank);
    const frames = popOn("ONE ").flatMap((word, frame) => {
      // The control codes of the second field differ in one bit, and so in their parity.
      const other = popOn("TWO ")[frame];
      const second = [0x9420, 0x942f, 0x942c].includes(other) ? other ^ 0x8100 : other;
      return ["FRAME\n", empty, pictureRow(caption(word)), pictureRow(caption(second)), empty];
    });
    const film = fileOf("a.y4m", "YUV4MPEG2 W720 H4 F30000:1001 Cmono\n", ...frames);
    expect([(await cuesOf(film)).texts, (await cuesOf(film, { channel: "CC3" })).texts]).toEqual([["ONE"], ["TWO"]]);
  });

  test("is read from MCC at its own frame rate, past a bad line", async () => {
    const line = (time: string, words: string) => `00:00:${time}\tT49S493F43ZZ72E4${words}G74ZZ00`;
    const lines = [line("01:00", "FC9420FC9470FCC8E9"), "oops", line("02:00", "FC942FRQ"), line("04:00", "FC942CRQ")];
    const { texts, times, warnings } = await cuesOf(
      fileOf("a", ["File Format=MacCaption_MCC V1.0", "Time Code Rate=25", ...lines].join("\r\n")),
    );
    expect([texts, times, warnings]).toEqual([["Hi"], [[2, 4]], [expect.stringContaining("line 4")]]);
  });

  test("in compressed video needs a decoder, or else a command is given", async () => {
    await expect(cuesOf(fileOf("film.mp4", "\0\0\0\x18ftypisom"))).rejects.toThrow(
      "ffmpeg -f lavfi -i 'movie=film.mp4[out0+subcc]'",
    );
  });
});
