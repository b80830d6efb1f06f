import { BOARDS } from "@tv/board-83c055";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

export default {
  title: "83C055",
  about: "An early television controller, with a 128-character display, PWMs and a tuning voltage.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "83C055",
  stations: STATIONS,
  opening: { bundled: "3 menu" },
  tips: [
    { keys: "menu", text: "Picture levels" },
    { keys: "exit 2", text: "Test card" },
    { keys: "volume+", text: "Volume bar" },
  ],
} satisfies Demo;
