// The slicer alone: samples in, teletext packets out. A capture file would come from `readRaw` in place of `noisy`.
import { createPacket, DATA_START, decodeParity, encodeParity } from "@tv/teletext";
import { sliceSignal } from "@tv/vbi-slicer";
import { encodeComposite, LINES_625, stillSignal, withFaults } from "@tv/video";

const bytes = createPacket(1, 1);
bytes.set([...Buffer.from("Read from noisy samples".padEnd(40))].map(encodeParity), DATA_START);
const dataLines = (field) => [{ service: "teletext", line: field % 2 ? 320 : 7, bytes }];

const clean = encodeComposite({ ...stillSignal(LINES_625), dataLines }, { rate: 27e6 });
const noisy = withFaults(clean, { noise: 0.02 });

for (const { line, bytes, confidence } of sliceSignal(noisy).dataLines(2)) {
  const text = String.fromCharCode(...bytes.subarray(DATA_START).map(decodeParity));
  console.log(`line ${line}, confidence ${confidence.toFixed(2)}: ${text}`);
}
