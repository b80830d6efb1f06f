import { BOARDS } from "@tv/board-tda955x";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";

export default {
  title: "TDA955x",
  about: "Nearly a whole television: the teletext controller, with IF, colour decoder, geometry and sound.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "TDA9563",
  opening: { bundled: "menu", teletext: "text", captions: "captions" },
  tips: [
    { keys: "menu", text: "Picture settings" },
    { keys: "exit 2", text: "Test card" },
    { keys: "text", text: "Teletext" },
    { keys: "captions", text: "Subtitles" },
  ],
} satisfies Demo;
