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
    { keys: "channel+", text: "Next page" },
    { keys: "size", text: "Big characters" },
    { keys: "mix", text: "Over the video" },
  ],
} satisfies Demo<Saa5155>;
