/** The character EPROM, which a programmer finds above the program (data sheet, 15). */
import type { FontFormat } from "@tv/chassis";
import { readEprom, type EpromLayout } from "@tv/mcs51-core";
import { MTV83C055_ROM, readMtv83c055Rom, writeMtv83c055Rom } from "@tv/osd-display";

export const EPROM: EpromLayout = {
  name: "character EPROM",
  address: 0xc000,
  size: MTV83C055_ROM.size,
  unitBytes: MTV83C055_ROM.size / MTV83C055_ROM.characters,
  besideProgram: true,
};

export const FONT: FontFormat = {
  address: EPROM.address,
  width: MTV83C055_ROM.width,
  height: MTV83C055_ROM.height,
  read: (file) => readMtv83c055Rom(file ? readEprom(file, EPROM, writeMtv83c055Rom()) : writeMtv83c055Rom()),
  write: writeMtv83c055Rom,
};
