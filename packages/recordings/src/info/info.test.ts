import { CaptionTrack, controlWord, textWords, writeScc, xdsProgrammeName } from "@tv/captions";
import { createPacket, encodeHamming84, encodeHeader } from "@tv/teletext";
import { expect, test } from "vitest";
import { describeRecording, infoText } from "../index.js";
import { blank, cardLine, teletext, vps, wss } from "../testing/captures.js";
import { fault, fileOf } from "../testing/files.js";

function serviceData(designation: number, data: number[]) {
  const packet = createPacket(8, 30, `${" ".repeat(20)}Channel\x07 Nine`);
  packet.set([encodeHamming84(designation), ...Array(6).fill(encodeHamming84(15)), ...data], 2);
  return packet;
}

/** Network 1234H, an hour and a half behind; modified Julian day 45,000, which EN 300 706 gives as 31 January 1982. */
const FORMAT_1 = serviceData(0, [0x48, 0x2c, 0xc7, 0x05, 0x61, 0x11, 0x34, 0x6a, 0x19]);
/** Network DC1H, on 24 December at 20:15, as bytes 11 to 15 of VPS. */
const LABEL = [0b11_11000_1, 0b100_10100, 0b001111_11, 0b01_000001, 0xff];
const PDC = [0, 0, 1, ...LABEL.flatMap((byte) => [byte >> 4, byte & 0xf])];
const FORMAT_2 = serviceData(
  2,
  PDC.map((nibble) => encodeHamming84(parseInt([...nibble.toString(2).padStart(4, "0")].reverse().join(""), 2))),
);

test("samples show their services and lines, and what the station says in 8/30, VPS and WSS", async () => {
  const packets = [encodeHeader({ page: 0x100, subcode: 0, control: 0 }, "NINE 100"), FORMAT_1, FORMAT_2];
  const lines = Array(34).fill(cardLine(blank));
  lines.splice(1, 3, ...packets.map((packet) => cardLine(teletext(packet))));
  [lines[9], lines[16]] = [cardLine(vps([...Array(8).fill(0), ...LABEL])), cardLine(wss(0b0111))];
  const info = await describeRecording(fileOf("a.raw", ...lines, ...lines), { layout: "saa7134" });
  const label = { day: 24, month: 12, hour: 20, minute: 15 };
  expect(info).toMatchObject({
    layout: { name: "saa7134", lines: 625, rate: 27e6 },
    seconds: 0.08,
    services: [
      { service: "teletext", lines: [8, 9, 10], count: 6 },
      { service: "vps", lines: [16] },
      { service: "wss", lines: [23] },
    ],
    ...{ station: "Channel Nine", network: "1234", date: "1982-01-31", time: "23:59:08", utcOffset: -1.5 },
    labels: [
      { from: "vps", cni: "DC1", ...label },
      { from: "8/30", cni: "1DC1", ...label },
    ],
    ...{ aspect: "16:9 anamorphic", header: "NINE 100", pages: 1, quality: { parity: 1 } },
  });
  expect(infoText(info)).toMatch(
    /^Teletext +6 packets on lines 8-10$[^]*^VPS label +network DC1, programme of 12-24 at 20:15$/m,
  );
});

test("a stream shows its PIDs and its subtitle pages", async () => {
  expect((await describeRecording(fault("pid-change.m2t"))).services.map(({ pid }) => pid)).toEqual([256, 261]);
  expect((await describeRecording(fault("subtitles.m2t"))).subtitlePages).toMatchObject([
    { page: "888", hasText: true },
  ]);
});

test("a caption file shows the services that have text", async () => {
  const words = [
    controlWord("EDM", 1),
    controlWord("RCL", 2),
    ...textWords("Hi"),
    controlWord("TR", 1),
    ...textWords("Ho"),
    ...xdsProgrammeName("News"),
  ];
  const info = await describeRecording(fileOf("a.scc", writeScc(new CaptionTrack([{ frame: 0, words }]))));
  expect(info.captionChannels).toEqual(["CC2", "T1", "XDS"]);
});
