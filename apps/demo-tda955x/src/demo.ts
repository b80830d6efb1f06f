import { BOARDS, PARTS } from "@tv/board-tda955x";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

/** The versions without teletext were made for captions. */
const hasTeletext = (part: string): boolean => PARTS.some((row) => row.part === part && row.pages > 0);

const TELETEXT_KEYS = "text mix index hold reveal size subpage cancel red green yellow blue".split(" ");

export default {
  title: "TDA955x",
  about: "Nearly a whole television: the teletext controller, with IF, colour decoder, geometry and sound.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "TDA9563",
  lines: (part) => (hasTeletext(part) ? 625 : 525),
  stations: STATIONS,
  opening: { bundled: "menu", teletext: "text", captions: "captions" },
  tips: [
    { keys: "1 menu", text: "Picture settings", shows: /Brightness/ },
    { keys: "2", text: "Test card", shows: /@tv TWO/, suits: hasTeletext },
    { keys: "2", text: "Test card", shows: /^\W*2\b/, suits: (part) => !hasTeletext(part) },
    { keys: "1 text", text: "Teletext", shows: /ON THIS CHANNEL/, suits: hasTeletext },
    { keys: "1 captions", text: "Subtitles", shows: /teletext subtitles|These words came|One package finds/ },
    { keys: "0 6 2 5 9 6 menu", text: "Service menu", shows: /Service: geometry/ },
  ],
  whyUnused: (key, part) =>
    !hasTeletext(part) && TELETEXT_KEYS.includes(key) ? `the ${part} has no teletext` : undefined,
  standbyPin: "P0.5",
} satisfies Demo;
