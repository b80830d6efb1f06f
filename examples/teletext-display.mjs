// The teletext display alone, as the teletext mode of a home computer would use it: 1,000 bytes in, pixels out.
import { drawTeletext, teletextCells } from "@tv/osd-display";
import { Attribute } from "@tv/teletext";
import { writePng } from "@tv/video/png";
import { writeFileSync } from "node:fs";

const screenMemory = new Uint8Array(25 * 40).fill(0x20);
const print = (row, codes, text) => screenMemory.set([...codes, ...Buffer.from(text)], row * 40);

print(1, [Attribute.alphaYellow, Attribute.doubleHeight], "Home Computer 32K");
print(4, [Attribute.alphaCyan], "BASIC");
print(6, [], ">_");

// `picture.pixels.buffer` is also what a canvas's ImageData takes.
const picture = drawTeletext(teletextCells(screenMemory));
writeFileSync("screen.png", writePng(picture));
console.log(`screen.png is ${picture.width} x ${picture.height}`);
