import { BOARDS } from "@tv/board-saa55xx";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

export default {
  title: "SAA55xx",
  about: "An 80C51 with teletext capture, up to ten pages of memory, captions and menus on one chip.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "SAA5565",
  stations: STATIONS,
  opening: { bundled: "text", teletext: "text", captions: "captions" },
  tips: [
    { keys: "2 0 0", text: "A picture" },
    { keys: "7 7 7", text: "Test page" },
    { keys: "mix", text: "Over the video" },
    { keys: "captions", text: "Subtitles" },
    { keys: "menu", text: "Settings" },
  ],
} satisfies Demo;
