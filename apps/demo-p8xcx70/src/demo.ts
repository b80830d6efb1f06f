import { BOARDS } from "@tv/board-p8xcx70";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

const TELETEXT_KEYS = "text mix index hold reveal size subpage cancel red green yellow blue".split(" ");

function whyUnused(key: string, part: string): string | undefined {
  if (TELETEXT_KEYS.includes(key)) return `the ${part} reads captions, not teletext`;
  return key === "av" ? "this set has only an aerial socket" : undefined;
}

export default {
  title: "P8xCx70",
  about: "An 80C51 for American sets, which slices line 21 and shows closed captions and programme ratings.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "P83C770",
  stations: STATIONS,
  tips: [
    { keys: "1 exit", text: "Captions", shows: /These words|Water laps|chip slices|Add some noise/ },
    { keys: "1 channel+", text: "Next channel", shows: /CH +2.*TWO/ },
    { keys: "1 info", text: "What is on", shows: /CH +1.*ONE/ },
    { keys: "1 menu", text: "Settings", shows: /Brightness/ },
    { keys: "3 menu up 0 0 0 0 left left exit", text: "Block a programme", shows: /Blocked: TV-14/ },
  ],
  note: "The V-chip's first PIN is 0000. Channel 3 is rated TV-14, and the PIN unblocks it.",
  whyUnused,
  standbyPin: "P2.0",
} satisfies Demo;
