import type { Saa5155 } from "@tv/board-saa5155";
import { sunset, type Demo } from "@tv/workbench";
import { board, handset } from "./handset.js";

export default {
  title: "SAA5155",
  about: "A character generator for Antiope, the French rival to teletext. It has no CPU.",
  boards: [board],
  stations: [{ name: "Sunset", picture: sunset }],
  handset,
  memories: ({ chip: { memory } }) => ({ "page memory": new Uint8Array(memory.buffer) }),
  tips: [
    { keys: "2", text: "The weather", shows: /WEATHER/ },
    { keys: "1 size", text: "Big characters", shows: /Front page/ },
    { keys: "1 mix", text: "Over the video", shows: /Teletext for 525 lines/ },
    { keys: "3 reveal", text: "Hidden words", shows: /Now you see it/ },
  ],
  whyUnused(key) {
    return handset.keys.includes(key) ? undefined : "the SAA5155 only draws pages; it has no CPU, tuner or sound";
  },
} satisfies Demo<Saa5155>;
