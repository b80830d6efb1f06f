import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inScratchFolder } from "./testing/tv.js";

const { tv, path } = inScratchFolder();

/** MOV A,#0ABH, and a jump to itself. */
const HEX = [":0200000074ABDF", ":0200020080FE7E", ":00000001FF"];
const SCC = [
  "Scenarist_SCC V1.0",
  "",
  "00:00:01;00\t9420 9420 9470 9470 c8e5 ecec ef80 942f 942f",
  "00:00:03;00\t942c",
];
const SRT = [
  "1",
  "00:00:01,000 --> 00:00:03,000",
  "<i>Café</i>",
  "",
  "2",
  "00:00:04,000 --> 00:00:05,000",
  "Next",
  "1984",
];
const TTI = ["DE,A page", "PN,1A000", "SC,000B", "PS,8000", "CT,8,T", "OL,1,\x1bAHello", "OL,2,\x1bMTall"];

const swapCase = (text: string) =>
  text.replace(/[a-z]/gi, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));

/** A command whose last word is the file; `syntax` is the part of a line whose letter case means nothing. */
const USES = [
  { extension: "hex", lines: HEX, syntax: /.+/, words: "disasm", shows: /74 AB +MOV +A/ },
  { extension: "hex", lines: HEX, syntax: /.+/, words: "run 80c51 --cycles 9 --json --firmware", shows: /"ACC":171/ },
  { extension: "scc", lines: SCC, syntax: /.+/, words: "captions", shows: /\nHello\n/ },
  { extension: "srt", lines: SRT, syntax: /<.+?>/g, words: "captions", shows: /<i>Café[^]*Next/ },
  { extension: "tti", lines: TTI, syntax: /^(OL|DE),|^.+/, words: "pages --json", shows: /"1A0".*"000B".* Hello/ },
];

const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** Each form has several habits at once, which keeps the runs few. */
const FORMS: { form: string; name: string; save: (lines: string[], recased: string[]) => Uint8Array | string }[] = [
  {
    form: "a byte-order mark, CRLF, and spaces and accents in its name",
    name: "télé vision.EXT",
    save: (lines) => `\ufeff${lines.join("\r\n")}`,
  },
  {
    form: "UTF-16 LE, the other letter case and a wrong extension",
    name: "wrong.t42",
    save: (_, recased) => utf16(`\ufeff${recased.join("\r\n")}\r\n`),
  },
  {
    form: "UTF-16 BE, CR and no extension",
    name: "bare",
    save: (lines) => utf16(`\ufeff\r${lines.join("\r")}\r`).swap16(),
  },
  {
    form: "Latin-1, blank lines, trailing spaces and a Ctrl-Z, on standard input",
    name: "-",
    save: (lines) => Buffer.from(`\n \n${lines.join("  \n\n")} \n\x1a`, "latin1"),
  },
];

describe.each(USES)("a $extension file in tv $words", ({ extension, lines, syntax, words, shows }) => {
  function resultOf(name: string, file: Uint8Array | string) {
    if (name !== "-") writeFileSync(path(name), file);
    const { status, stdout, stderr } = tv([...words.split(" "), name], name === "-" ? file : undefined);
    return { status, stdout, stderr };
  }
  let clean: ReturnType<typeof resultOf> | undefined;

  test.each(FORMS)("gives the clean file's result with $form", ({ name, save }) => {
    clean ??= resultOf(`clean.${extension}`, `${lines.join("\n")}\n`);
    expect(clean).toMatchObject({ status: 0, stdout: expect.stringMatching(shows) });
    const recased = lines.map((line) => line.replace(syntax, swapCase));
    expect(resultOf(name.replace("EXT", extension.toUpperCase()), save(lines, recased))).toEqual(clean);
  });
});
