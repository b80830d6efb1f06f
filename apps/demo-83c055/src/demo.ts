import { BOARDS } from "@tv/board-83c055";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

const TELETEXT_KEYS = "text mix index hold reveal size subpage cancel red green yellow blue captions".split(" ");

function whyUnused(key: string, part: string): string | undefined {
  if (TELETEXT_KEYS.includes(key)) return `the ${part} has no slicer, so it reads neither teletext nor captions`;
  if (key === "digits") return "this set has ten programmes, and 0 is the tenth";
  return key === "av" ? "this set has only an aerial socket" : undefined;
}

export default {
  title: "83C055",
  about: "An early television controller, with a 128-character display, PWMs and a tuning voltage.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "83C055",
  stations: STATIONS,
  opening: { bundled: "menu" },
  tips: [
    { keys: "3 menu", text: "Picture levels", shows: /CONTRAST/ },
    { keys: "2", text: "Test card", shows: /CH 02/ },
    { keys: "1 volume+", text: "Volume bar", shows: /VOLUME/ },
  ],
  whyUnused,
  standbyPin: "P2.0",
} satisfies Demo;
