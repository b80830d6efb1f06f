import { Circuit } from "@tv/sim";
import { createPacket, encodeHeader, PageLayout } from "@tv/teletext";
import { LINES_625, Raster } from "@tv/video";
import { expect, test } from "vitest";
import { CaptureInput, PageMemory, TeletextAcquisition } from "./index.js";

test("a chip with whole rows and its blocks in another order stores pages so", () => {
  const layout = new PageLayout({ blockOrder: [9, 8, 0, 1, 2, 3, 4, 5, 6, 7], splitColumn: 40 });
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_625);
  const memory = new PageMemory(circuit, { raster, blocks: 10, layout });
  const input = new CaptureInput(circuit, { sync: [circuit.signal("sync", 625)] });
  const acquisition = new TeletextAcquisition(circuit, { memory, input, raster });
  for (const byte of [0x19, 0x10, 0x10]) circuit.sfr.write(0xc3, byte);
  const row = "A row with all of its forty places used.";
  for (const bytes of [encodeHeader({ page: 0x100, subcode: 0, control: 0 }), createPacket(1, 2, row)]) {
    acquisition.receive({ service: "teletext", line: 7, bytes });
  }
  expect(String.fromCharCode(...memory.bytes.subarray(0x800 + 80, 0x800 + 120))).toBe(row);
  // Row 25, column 8: found, in magazine 1.
  expect(memory.bytes[0x800 + 1008]).toBe(0x11);
  expect(() => new PageLayout({ blockOrder: [0], splitColumn: 32 })).toThrow("each block");
});
