/** The slicer against libzvbi's and hacktv's signals, a real tape, and lines that carry no data. */
import { createPacket, encodeHeader } from "@tv/teletext";
import { LineSlicer, sliceSignal, countParity, type SliceOptions } from "@tv/vbi-slicer";
import { readRaw } from "@tv/video";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { haveSamples, program, run, sample, scratch, tv, zvbiRef } from "./support/outside.js";

const folder = scratch();
const zvbi = zvbiRef(folder);
const PACKET = 42;
const LINE = 2048;

const packetsOf = (name: string, count: number) => readFileSync(sample(`t42/${name}.t42`)).subarray(0, count * PACKET);

function slice(capture: Uint8Array, options: SliceOptions = { mode: "auto" }) {
  const sliced = sliceSignal(readRaw(capture, { layout: "bt8x8" }), options);
  return Array.from({ length: sliced.fields }, (_, field) =>
    sliced.dataLines(field).map((data) => ({ ...data, index: 16 * field + data.line - (field % 2 ? 320 : 7) })),
  ).flat();
}

function exactPercent(sent: Buffer, capture: Uint8Array) {
  const exact = slice(capture).filter(({ index, bytes }) =>
    sent.subarray(index * PACKET, (index + 1) * PACKET).equals(bytes),
  );
  return (100 * PACKET * exact.length) / sent.length;
}

const modulate = (sent: Uint8Array, channel: string) => zvbi(["modulate", ...channel.split(" ")], sent);

describe.runIf(haveSamples)("libzvbi's teletext", () => {
  it.each([
    ["noise=0", 100],
    ["noise=15", 99],
    ["noise=20", 99],
    ["noise=25", 85],
    ["echo=0.5@450 noise=4", 99],
    ["echo=-0.4@600 noise=4", 99],
    ["lowpass=2 noise=3", 99],
    ["lowpass=1.6 noise=3", 99],
  ])("is read exactly through %s in %d of every 100 of 3,200 packets", (channel, least) => {
    const sent = packetsOf("BBC1-19940218-sq", 3200);
    expect(exactPercent(sent, modulate(sent, channel))).toBeGreaterThanOrEqual(least);
  });

  it.each([
    ["dvb-de-ard", "echo=0.9@300 noise=6"],
    ["dvb-fr-arte", "echo=-0.8@1500 noise=6"],
    ["dvb-it-rai-pid576", "echo=0.4@700 lowpass=1.6 noise=12"],
    ["packet-server-example", "noise=20 seed=7"],
    ["restored-CH4-2002-12-31", "lowpass=1.2 noise=4"],
  ])("of %s is read through %s, even from two frames", (name, channel) => {
    const sent = packetsOf(name, 64);
    expect(exactPercent(sent, modulate(sent, channel))).toBe(100);
  });
});

describe("libzvbi's other services", () => {
  run("cc", ["-O2", program("zvbi-services.c"), "-lzvbi", "-o", folder("zvbi-services")]);

  it.each([
    ["vps", 13],
    ["wss", 2],
    ["caption", 2],
  ] as const)("are read at any rate: %s", (service, size) => {
    const lines = Array.from({ length: 100 }, (_, line) =>
      Uint8Array.from(
        { length: size },
        (_, index) => (line * 73 + index * 151) & (service === "wss" && index ? 0x3f : 0xff),
      ),
    );
    for (const rate of [12_000_000, 13_500_000, 17_734_475, 27_000_000, 35_468_950]) {
      const samples = run(folder("zvbi-services"), [service, String(rate)], { input: Buffer.concat(lines) });
      const length = samples.length / lines.length;
      const slicer = new LineSlicer({ service, rate });
      expect(
        lines.map((_, line) => slicer.slice(samples.subarray(line * length, (line + 1) * length), 0)?.bytes),
      ).toEqual(lines);
    }
  });
});

describe("10,000 lines without data", () => {
  const LINES = 10_000;
  const frames = (source: string) =>
    run("ffmpeg", [
      "-f",
      "lavfi",
      "-i",
      source,
      "-frames:v",
      "10",
      "-s",
      `${LINE}x${LINES / 10}`,
      "-pix_fmt",
      "gray",
      "-f",
      "rawvideo",
      "-",
    ]);

  it.each([
    ["white noise", "color=gray:s=2048x1000,noise=alls=70:allf=t"],
    ["noise as blurred as a tape", "color=gray:s=400x1000,noise=alls=100:allf=t"],
    ["a test card", "testsrc2=s=720x576:r=1"],
    ["black and white detail", "life=s=300x1000:seed=1:ratio=0.4"],
  ])("give no packet: %s", (_, source) => {
    const capture = frames(source);
    expect(capture.length).toBe(LINES * LINE);
    expect(slice(capture)).toEqual([]);
  });
});

describe.runIf(haveSamples)("a VHS recording", () => {
  const tape = () => readFileSync(sample("vbi/vhs-bt8x8-pal.vbi"));

  it.each([0, 1, 2, 3, 4, "all"])(
    "has valid parity in 99 of every 100 text bytes, unrepaired: frame %s alone",
    (frame) => {
      const capture = typeof frame === "number" ? tape().subarray(frame * 32 * LINE, (frame + 1) * 32 * LINE) : tape();
      const counts = slice(capture, { mode: "auto", repair: false }).map(({ bytes }) => countParity(bytes));
      expect(counts).toHaveLength(frame === "all" ? 120 : 24);
      const [valid, all] = (["valid", "textBytes"] as const).map((key) =>
        counts.reduce((sum, count) => sum + count[key], 0),
      );
      expect(valid / all).toBeGreaterThanOrEqual(0.99);
    },
  );

  it("reads as text, where libzvbi reads nothing", () => {
    const text = Buffer.from(tv(["slice", sample("vbi/vhs-bt8x8-pal.vbi")]).map((byte) => byte & 0x7f)).toString();
    expect(text).toHaveLength(120 * PACKET);
    expect(text.match(/CEEFAX 1 \d\d\d Wed 25 Dec/g)).toHaveLength(3);
    expect(zvbi(["slice"], tape())).toHaveLength(0);
  });

  it("gives the same packets on one core as on several", () => {
    // Three stretches, of which the first is slow enough for workers to be started, and the rest are mostly blank.
    const blank = Buffer.alloc(1014 * 16 * LINE);
    writeFileSync(folder("long.vbi"), Buffer.concat([...Array<Buffer>(103).fill(tape()), blank, tape(), tape()]));
    const [one, two] = ["1", "2"].map((jobs) => tv(["slice", folder("long.vbi"), "--jobs", jobs]));
    expect(one).toHaveLength(105 * 120 * PACKET);
    expect(two.equals(one)).toBe(true);
  });
});

describe.runIf(haveSamples)("hacktv's PAL", () => {
  it.each([13_500_000, 16_000_000])("gives every packet and the WSS code at %d Hz", (rate) => {
    const sent = packetsOf("BBC2-19840529-sq", 320);
    writeFileSync(folder("sent.t42"), sent);
    const options = `-t int16 -m pal -s ${rate} --teletext raw:sent.t42 --wss 16:9 test`;
    run("sh", ["-c", `hacktv -o file:/dev/stdout ${options} | head -c ${0.4 * rate * 2} >pal.s16`], { cwd: folder() });
    const input = [folder("pal.s16"), "--rate", String(rate)];
    for (const mode of ["plain", "auto", "tape"])
      expect(tv(["slice", ...input, "--mode", mode]).equals(sent), mode).toBe(true);
    expect(
      tv(["slice", ...input, "--service", "wss"])
        .toString()
        .match(/"code":7,"aspect":"16:9 anamorphic"/g),
    ).toHaveLength(10);
  });
});

describe("hacktv's teletext", () => {
  const sent = Buffer.concat([
    encodeHeader({ page: 0x100, subcode: 0, control: 0 }, "INDEX"),
    ...Array.from({ length: 15 }, (_, row) => createPacket(1, row + 1, `Row ${row + 1} came by air`)),
  ]);

  function transmit(mode: string, bytesASample: number, rate: number) {
    // hacktv leaves a line empty whenever it starts a file again.
    writeFileSync(folder("page.t42"), Buffer.concat(Array(5).fill(sent)));
    const options = `-t int16 -m ${mode} -s ${rate} --teletext raw:page.t42 test`;
    run("sh", ["-c", `hacktv -o file:- ${options} | head -c ${0.08 * rate * bytesASample} >air`], { cwd: folder() });
    return [folder("air"), "--layout", mode === "pal" ? "cvbs" : "iq", "--rate", String(rate)];
  }

  it.each(["i", "l"])("is sliced from the IQ of system %s", (mode) => {
    expect(tv(["slice", ...transmit(mode, 4, 16e6), "--keep-empty"])).toEqual(Buffer.concat(Array(4).fill(sent)));
  });

  it.each([13.5e6, 16e6])("is shown by an SAA5565 at %d Hz", (rate) => {
    const flags = ["--keys", "text", "--seconds", "1", "--json"];
    const { screen } = JSON.parse(tv(["run", "saa5565", "--input", ...transmit("pal", 2, rate), ...flags]).toString());
    expect(screen.join("\n").match(/Row \d+ came by air/g)).toHaveLength(15);
  });
});
