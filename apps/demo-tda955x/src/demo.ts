import { BOARDS, PARTS } from "@tv/board-tda955x";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

export default {
  title: "TDA955x",
  about: "Nearly a whole television: the teletext controller, with IF, colour decoder, geometry and sound.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "TDA9563",
  // The versions without teletext were made for captions.
  lines: (part) => (PARTS.some((row) => row.part === part && row.pages === 0) ? 525 : 625),
  stations: STATIONS,
  opening: { bundled: "menu", teletext: "text", captions: "captions" },
  tips: [
    { keys: "menu", text: "Picture settings" },
    { keys: "exit 2", text: "Test card" },
    { keys: "text", text: "Teletext" },
    { keys: "captions", text: "Subtitles" },
    { keys: "exit 0 6 2 5 9 6 menu", text: "Service menu" },
  ],
} satisfies Demo;
