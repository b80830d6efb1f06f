/** Calls that only a type checker would have stopped. Each once gave a wrong result in silence, or an odd error. */
import { mtv83c055Board } from "@tv/board-83c055";
import { controlWord } from "@tv/captions";
import { captionSignal, looped, Machine, teletextSignal } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { disassemble } from "@tv/mcs51-core";
import { readP8xCx70Rom, teletextCells, writeMtv83c055Rom } from "@tv/osd-display";
import { openSet, runSet } from "@tv/session";
import { createPacket, encodeHeader, writeT42 } from "@tv/teletext";
import { sliceSignal } from "@tv/vbi-slicer";
import { createPicture, stillSignal, testCard, wavHeader, wavSamples } from "@tv/video";
import { readPng } from "@tv/video/png";
import { expect, test } from "vitest";

const bytes = new Uint8Array(42);
const set = await openSet({ part: "83C055" });

test.each([
  () => mtv83c055Board("83C055"),
  () => controlWord("no such code"),
  () => teletextSignal(bytes),
  () => captionSignal("a.scc"),
  () => looped(bytes),
  () => demoFirmware({ part: "SAA5565" }),
  () => disassemble("7401", 0),
  () => readP8xCx70Rom(bytes.buffer),
  () => writeMtv83c055Rom(bytes.buffer),
  () => createPacket("text"),
  () => encodeHeader({ page: "100", subcode: 0, control: 0 }),
  () => writeT42(bytes.buffer),
  () => sliceSignal(bytes),
  () => createPicture({ width: 8, height: 8 }),
  () => stillSignal(625),
  () => testCard(625),
  () => wavHeader(48_000),
  () => wavSamples(0.5),
  () => readPng(bytes.buffer),
  () => set.tv.run(5),
  () => new Machine(set.tv.board, "a.hex"),
  () => new Machine(set.tv.board, { input: bytes }),
  () => teletextCells(bytes.buffer),
  () => openSet("SAA5565"),
  () => openSet({ part: "SAA5565", files: ["a.hex"] }),
  () => openSet({ part: "SAA5565", files: [{ name: "a.hex", bytes: bytes.buffer }] }),
  () => runSet(set, { seconds: NaN }),
  () => runSet(set, 5),
])("%s throws a TypeError", async (call) => {
  await expect(async () => call()).rejects.toThrow(TypeError);
});
