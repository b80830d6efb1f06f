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
    { keys: "1 text 2 0 0", text: "A picture", shows: /Last light/ },
    { keys: "1 text 7 7 7", text: "Test page", shows: /ENGINEERING TEST PAGE/ },
    { keys: "1 text mix", text: "Over the video", shows: /ON THIS CHANNEL/ },
    { keys: "1 captions", text: "Subtitles", shows: /teletext subtitles/ },
    { keys: "1 menu", text: "Settings", shows: /Brightness/ },
    {
      keys: "5 menu up 0 0 0 0 left left exit",
      text: "Block a programme",
      shows: /Blocked: TV-14/,
      // It has too little RAM for line 21.
      suits: (part) => part !== "SAA5530",
    },
  ],
  note: "Channel 5 has 525 lines and is rated TV-14. The V-chip's first PIN is 0000; the SAA5530 has no V-chip.",
  standbyPin: "P0.5",
} satisfies Demo;
