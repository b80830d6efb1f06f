import { Circuit } from "@tv/sim";
import { encodeHamming84 } from "@tv/teletext";
import { LINES_525, Raster, type DataLine } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CaptionCapture, FeatureBits } from "./index.js";
import { bench, header, row, SFR } from "./testing/bench.js";

describe("the capture input", () => {
  it("shows the lock and the standard of the selected input", () => {
    const { write, read, sync, circuit } = bench();
    expect(read("TXT12")).toBe(0x01);
    write("TXT8", 0x01);
    expect(read("TXT12")).toBe(0x00);
    sync[1].set(525);
    expect(read("TXT12")).toBe(0x81);
    circuit.reset();
    expect(read("TXT12")).toBe(0x01);
  });

  it.each([
    [625, 0, 0x08],
    [525, 0, 0x10],
    [525, 1, 0x10],
    [625, 1, 0],
    [625, 2, 0x08],
    [525, 2, 0],
    [625, 3, 0x10],
    [525, 3, 0],
  ] as const)("with %i lines and FORCE ACQ %i takes the text standard flagged %i", (lines, force, flags) => {
    const { write, read, send } = bench({ lines });
    write("TXT17", force << 5);
    send(row(1, 1), row(1, 1).slice(0, 34));
    expect([read("TXT13") & 0x18, read("TXT12") & 1]).toEqual([flags, flags ? 1 : 0]);
  });

  it("drops 625 TEXT when teletext stops", () => {
    const { read, send, wait } = bench();
    send(row(1, 1));
    wait(625);
    expect(read("TXT13") & 0x08).toBe(0x08);
    wait(313);
    expect(read("TXT13") & 0x08).toBe(0);
  });

  it.each([
    [22, 0, true],
    [335, 0, true],
    [23, 0, false],
    [400, 0, false],
    [400, 0x08, true],
  ])("looks at line %i with TXT1 = %i: %s", (line, control, taken) => {
    const { write, read, receive } = bench();
    write("TXT1", control);
    receive({ service: "teletext", line, bytes: row(1, 1) });
    expect(read("TXT13") & 0x08).toBe(taken ? 0x08 : 0);
  });

  it("captures nothing in standby", () => {
    const { request, running, send, text } = bench();
    request(0, "100");
    running.set(false);
    send(header(0x100), row(1, 1, "Text"));
    expect(text(0, 1)).toBe("");
  });
});

describe("VPS and WSS", () => {
  const bytes = Uint8Array.from({ length: 13 }, (_, index) => 0xa3 + index);
  const vps: DataLine = { service: "vps", line: 16, bytes, errors: new Uint8Array(13).fill(0x02, 8, 9) };
  const wss: DataLine = {
    service: "wss",
    line: 23,
    bytes: Uint8Array.of(0x97, 0x2e),
    errors: Uint8Array.of(0x20, 0x08),
  };

  it("are ignored until they are switched on, and on other lines", () => {
    const { write, read, receive } = bench();
    [vps, wss].forEach(receive);
    write("TXT0", 0x02);
    write("TXT8", 0x02);
    [vps, wss].forEach((line) => receive({ ...line, line: line.line + 313 }));
    expect([read("TXT13") & 0x80, read("TXT8"), read("WSS1")]).toEqual([0, 0x02, 0]);
  });

  it("put VPS in row 25 of block 9, a nibble to a byte with its error flag", () => {
    const set = bench();
    set.write("TXT0", 0x02);
    set.receive(vps);
    expect(set.bytes(9, 25, 10, 24)).toEqual([10, 0x10 + 11, 10, 12, 10, 13, 10, 14, 10, 15, 10, 4, 10, 5]);
    expect(set.read("TXT13") & 0x80).toBe(0x80);
  });

  it("put each WSS group in its register with its error flag", () => {
    const { write, read, receive } = bench();
    write("TXT8", 0x02);
    receive(wss);
    expect([read("WSS1"), read("WSS2"), read("WSS3"), read("TXT8")]).toEqual([0x07, 0x19, 0xd6, 0x06]);
  });
});

describe("caption capture", () => {
  const caption = (line: number): DataLine => ({ service: "caption", line, bytes: Uint8Array.of(0x94, 0x2c) });

  function capturing() {
    const set = bench({ lines: 525 });
    const interrupts: string[] = [];
    set.captions.interrupt.watch((high) => high && interrupts.push(`${set.raster.field}:${set.raster.line}`));
    set.write("TXT21", 0x04);
    return { ...set, interrupts, data: () => [set.read("CCDAT1"), set.read("CCDAT2")] };
  }

  it("interrupts at the end of the slice line in each field, with or without data, while CC ON is set", () => {
    const { wait, write, interrupts } = capturing();
    wait(300);
    write("CCLIN", 17);
    wait(262);
    write("TXT21", 0);
    wait(525);
    expect(interrupts).toEqual(["0:22", "1:22", "2:18"]);
  });

  it("holds the bytes of the slice line until that line starts again", () => {
    const { wait, receive, data } = capturing();
    wait(11);
    receive(caption(21));
    wait(261.4);
    expect(data()).toEqual([0x94, 0x2c]);
    wait(1.2);
    expect(data()).toEqual([0, 0]);
    receive(caption(284));
    expect(data()).toEqual([0x94, 0x2c]);
  });

  it("takes another line only with FULL FIELD", () => {
    const { write, receive, data } = capturing();
    receive(caption(20));
    expect(data()).toEqual([0, 0]);
    write("TXT1", 0x08);
    receive(caption(20));
    expect(data()).toEqual([0x94, 0x2c]);
  });

  it("is always on as the P8xCx70's slicer, with that part's names and range of lines", () => {
    const circuit = new Circuit();
    const options = { switchBit: false, names: { CCLIN: "SL" }, lines: { first: 17, last: 23 } };
    const slicer = new CaptionCapture(circuit, { raster: new Raster(circuit, LINES_525), ...options });
    slicer.receive(caption(21));
    circuit.sfr.write(SFR.CCLIN, 16);
    expect(circuit.sfr.registers.map(({ name }) => name)).toEqual(["SL", "CCDAT1", "CCDAT2"]);
    expect([circuit.sfr.read(SFR.CCDAT1), circuit.findings.all[0].rule]).toEqual([0x94, "slice-line-range"]);
  });
});

it("tells firmware what a part has, as Tables 6 to 9 do, also after a reset", () => {
  const circuit = new Circuit();
  new FeatureBits(circuit, { text: true, captions: false, tenPages: true, spanish: false, romVersion: 5 });
  circuit.reset();
  expect([circuit.sfr.read(SFR.TXT22), circuit.sfr.read(SFR.TXT12)]).toEqual([0b11110011, 0b00010110]);
});

it("goes on alike from a snapshot, whatever is written and received", () => {
  const nibbles = fc.array(fc.constantFrom(0, 0, 1, 8, 9, 13, 15).map(encodeHamming84), {
    minLength: 42,
    maxLength: 42,
  });
  const step = fc.record({
    name: fc.constantFrom(...(Object.keys(SFR) as (keyof typeof SFR)[])),
    value: fc.nat(255),
    nibbles,
    lines: fc.nat(40),
  });
  const property = fc.property(fc.array(step, { minLength: 60, maxLength: 60 }), (steps) => {
    const [first, second] = [bench(), bench()];
    first.request(0, "xxx");
    steps.forEach(({ name, value, nibbles, lines }, index) => {
      if (index === 20) second.circuit.restore(first.circuit.save());
      for (const { write, send, wait } of index < 20 ? [first] : [first, second]) {
        write(name, value);
        send(Uint8Array.from(nibbles));
        wait(lines);
      }
    });
    expect(JSON.stringify(second.circuit.save())).toBe(JSON.stringify(first.circuit.save()));
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});
