import { BOARDS } from "@tv/board-p8xcx70";
import { demoFirmware } from "@tv/firmware";
import type { Demo } from "@tv/workbench";
import { STATIONS } from "./stations.js";

export default {
  title: "P8xCx70",
  about: "An 80C51 for American sets, which slices line 21 and shows closed captions and programme ratings.",
  boards: BOARDS,
  firmware: demoFirmware,
  part: "P83C770",
  stations: STATIONS,
  tips: [
    { keys: "channel+", text: "Next channel" },
    { keys: "captions", text: "Another caption service" },
    { keys: "info", text: "What is on" },
    { keys: "menu", text: "Settings" },
  ],
} satisfies Demo;
