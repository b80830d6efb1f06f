/** The demo firmware of each board, as built from the C in this package. */
import { BOARDS } from "./boards/index.js";
import type { DebugInfo, DemoFirmware } from "./image.js";

export type { DebugInfo, DemoFirmware };

/**
 * The demo firmware for a part, if there is one. Only that board's images are loaded.
 * @param board - The name of the part's family, such as `saa55xx`.
 * @param part - A part number in any letter case. One that is not listed gets the image that asks least of the chip.
 */
export async function demoFirmware(board: string, part: string): Promise<DemoFirmware | undefined> {
  if (typeof board !== "string") throw new TypeError("demoFirmware takes a family's name and a part number");
  const images = (await BOARDS.get(board)?.())?.images ?? [];
  const image = images.find(({ parts }) => parts.includes(part.toUpperCase())) ?? images.at(0);
  return image && { hex: image.hex, debugInfo: image.debugInfo };
}
