import { describe, it } from "vitest";
import { expectPicture } from "../testing/reference.js";
import { CC_MODE, Rig, TOP, TV_MODE, words, type Settings } from "../testing/rig.js";

const codes = (first: number, count = 32) => String.fromCharCode(...Array.from({ length: count }, (_, n) => first + n));

function page(settings: Settings, rows: string[]) {
  const rig = new Rig(settings);
  rows.forEach((text, row) => rig.put(row, text));
  return rig;
}

function captions(settings: Settings, rows: number[][]) {
  const rig = new Rig({ ...CC_MODE, ...settings });
  rows.forEach((row, entry) => rig.putWords(entry, row));
  return rig;
}

describe("reference pictures of the character sets", () => {
  const SET = [codes(0x20), codes(0x40), codes(0x60), `${codes(0xa0, 16)}${codes(0xb8, 4)}`, codes(0xc0), codes(0xe0)];

  it.each<[string, Settings, number]>([
    ["latin-west", {}, 10],
    ["latin-east", { TXT4: 0x20 }, 10],
    ["greek", { TXT18: 0x61 }, 10],
    ["cyrillic", { TXT18: 0x42, TXT20: 0x0c }, 10],
    ["arabic", { TXT18: 0x83 }, 10],
    ["matrix-9", { TXT17: 0x08 }, 9],
    ["matrix-13", { TXT21: 0x50 }, 13],
    ["matrix-16", { TXT21: 0xa0 }, 16],
  ])("%s", (name, settings, lines) => expectPicture(name, page(settings, SET), SET.length * lines));

  it("national options", () => {
    // A page has one language, so each row comes from a display of its own.
    const options = [0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x10, 0x26, 0x35, 0x37, 0x42, 0x43];
    const rigs = options.map((option) =>
      page({ TXT18: option & 0xf0, TXT20: 0x08 | (option & 7) }, Array(13).fill("#$@[\\]^_`{|}~")),
    );
    const rig = new Rig();
    rig.dots = (line) => (rigs[Math.floor((line - TOP) / 10)] ?? rigs[0]).dots(line);
    expectPicture("national-options", rig, 130);
  });

  it("mosaics and shapes", () => {
    const spaced = (first: number) => [...codes(first, 16)].join(" ");
    const mosaics = [0x20, 0x30, 0x60, 0x70].flatMap((first) => [`\x13 ${spaced(first)}`, `\x16\x1a${spaced(first)}`]);
    expectPicture(
      "mosaics-and-shapes",
      page({ TXT4: 0x80 }, [...mosaics, ` ${codes(0x80)}`, "", `\x12${codes(0x80)}`]),
      110,
    );
  });

  it("captions", () => {
    const rows = [codes(0x10, 16), codes(0x20), codes(0x40), codes(0x60), codes(0x80)].map((text) => words(text));
    expectPicture("captions", captions({}, rows), 65);
  });
});

describe("reference pictures of TXT mode", () => {
  const ATTRIBUTES = [
    "\x01red\x02green\x03yellow\x04blue\x05magenta\x06cyan",
    "\x04\x1d\x03new background \x1c\x07black\x08flash\x09\x18hidden",
    "\x11\x1e\x73\x12\x13\x14\x15\x1f\x07held\x16\x1a\x7f\x7f\x7f\x19\x7f\x7f\x7f\x07 \x0b\x0bin a box\x0a\x0a",
    "\x01\x1d\x07\x0dtall\x0eW i d e \x0fB o t h \x0cnormal",
    "",
    "\x0f\x0fQ   u   a   d   \x0c\xbc\xb4\x03OSD box \xbc",
  ];

  it.each<[string, Settings]>([
    ["text", { TXT4: 0x40 }],
    ["reveal-flash-cursor", { TXT7: 0x60, status: 0x10 }],
    ["mix-shadow-contrast", { TXT5: 0x2f, TXT4: 0x01, TXT7: 0x02 }],
    ["mesh", { TXT5: 0xcf, TXT4: 0x0c }],
    ["transparent", { TXT5: 0xcf, TXT4: 0x02 }],
    ["screen-colour", { TXT17: 0x05 }],
    ["subtitle-box", { TXT5: 0x46, TXT7: 0x02 }],
    ["osd-box", TV_MODE],
  ])("%s", (name, settings) => expectPicture(name, page(settings, ATTRIBUTES), 70));

  it("expand", () => expectPicture("expand", page({ TXT7: 0x88 }, ATTRIBUTES).put(24, "\x06Status row on top"), 110));
});

describe("reference pictures of CC mode", () => {
  const ROWS = [
    [0x848, ...words("Boxed "), 0x948, ...words("italic ", 3), 0x858, ...words("under", 2), 0x868, ...words("over", 6)],
    [0xa04, ...words("Fringed, not boxed "), 0x841, ...words("to the end"), 0xf41],
    [0xc74, ...words("Double size")],
    [0x848, ...words("Two planes "), ...words("\x80\x80\x80", 1), 0x848],
  ];

  it.each<[string, Settings]>([
    ["cc-full-text", { control: 0x51 }],
    ["cc-mixed-screen-colour", { control: 0x52 }],
    ["cc-mixed-video-mesh", { control: 0x07 }],
    ["cc-scroll", { control: 0x03, status: 0x20, scrollArea: 0x10, scrollRange: 0x10, topLine: 5 }],
  ])("%s", (name, settings) => {
    const rig = captions({ fringing: 0x0f, TXT20: 0xc0, ...settings }, ROWS).runFields();
    rig.define(0x80, Array(14).fill(0x3cf)).define(0x81, [...Array(7).fill(0), ...Array(7).fill(0xfff)]);
    expectPicture(name, rig, 65);
  });
});
