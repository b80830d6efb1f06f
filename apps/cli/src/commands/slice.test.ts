import { createPacket, encodeHeader } from "@tv/teletext";
import { encodeComposite, LINES_525, LINES_625, stillSignal, type DataLine, type LineStandard } from "@tv/video";
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { path, tv } = inScratchFolder();
const HEADER = encodeHeader({ page: 0x100, subcode: 0, control: 0 }, "INDEX");
const ROW = createPacket(1, 1, "Hello");

const inFirstFields = (lines: DataLine[]) => (field: number) => (field % 2 ? [] : lines);

/** Four fields of video at the rate that `.s16` files are taken to have, unless another is given. */
function record(name: string, standard: LineStandard, dataLines: (field: number) => DataLine[], rate = 16e6) {
  const video = encodeComposite({ ...stillSignal(standard), dataLines }, { rate });
  const volts = new Float32Array(Math.round(4 * standard.fieldSeconds * rate));
  video.read(0, volts);
  const bytes = new Uint8Array(Int16Array.from(volts, (level) => 30_000 * level).buffer);
  writeFileSync(path(name), bytes);
  return bytes;
}

const LINES: DataLine[] = [
  { service: "teletext", line: 8, bytes: HEADER },
  { service: "teletext", line: 10, bytes: ROW },
  { service: "wss", line: 23, bytes: Uint8Array.of(0b1011, 0) },
];
const pal = record("pal.s16", LINES_625, inFirstFields(LINES));

describe("tv slice", () => {
  it("writes T42 from a file or a pipe, and a summary", () => {
    const fromPipe = tv(["slice", "-", "--layout", "cvbs"], pal);
    expect(fromPipe.bytes).toEqual(Buffer.concat([HEADER, ROW, HEADER, ROW]));
    expect(fromPipe.stderr).toMatch(/^4 packets in 4 fields; mean confidence .*100.00% of text bytes/);
  });

  it("keeps the place of each empty line", () => {
    const { bytes } = tv(["slice", "pal.s16", "--keep-empty"]);
    const frame = Buffer.concat([Buffer.alloc(42), HEADER, Buffer.alloc(42), ROW], 32 * 42);
    expect(bytes).toEqual(Buffer.concat([frame, frame]));
  });

  it("squashes the copies of a page", () => {
    expect(tv(["slice", "pal.s16", "--squash"]).bytes).toEqual(Buffer.concat([HEADER, ROW]));
  });

  it("says what a WSS code means", () => {
    const [first] = tv(["slice", "pal.s16", "--service", "wss"]).stdout.split("\n");
    expect(JSON.parse(first)).toMatchObject({ field: 0, line: 23, code: 11, aspect: "16:9 letterbox, centre" });
  });

  it("writes captions as SCC", () => {
    record("ntsc.s16", LINES_525, inFirstFields([{ service: "caption", line: 21, bytes: Uint8Array.of(0x94, 0x2c) }]));
    expect(tv(["slice", "ntsc.s16", "--service", "cc"]).stdout).toBe("Scenarist_SCC V1.0\n\n00:00:00;00\t942c 942c\n");
  });

  it("writes the second field's captions, as tv captions does", () => {
    const erase: DataLine = { service: "caption", line: 284, bytes: Uint8Array.of(0x15, 0x2c) };
    record("second.s16", LINES_525, (field) => (field === 3 ? [erase] : []));
    const scc = "Scenarist_SCC V1.0\n\n00:00:00;01\t152c\n";
    expect(tv(["slice", "second.s16", "--service", "cc", "--field", "2"]).stdout).toBe(scc);
    expect(tv(["captions", "second.s16", "--lines", "525", "--channel", "CC3", "--format", "scc"]).stdout).toBe(scc);
  });

  it("says what it assumed of samples with no signal, and which flags fit them", () => {
    record("other.s16", LINES_625, inFirstFields(LINES), 13.5e6);
    const { status, stderr } = tv(["slice", "other.s16"]);
    expect(stderr).toMatch(/layout cvbs, s16 at 16000000 Hz; try --layout cvbs --rate 13500000 --sample s16/);
    expect(status).toBe(2);
  });

  it("only warns when the samples are read rightly but lack the service", () => {
    const { status, stdout, stderr } = tv(["slice", "pal.s16", "--service", "vps"]);
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr).toMatch(/no VPS found.*they carry teletext and wss/);
  });

  it("refuses a file that is not samples", () => {
    writeFileSync(path("page.t42"), Buffer.concat([HEADER, ROW]));
    expect(tv(["slice", "page.t42"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no video samples") });
  });
});
