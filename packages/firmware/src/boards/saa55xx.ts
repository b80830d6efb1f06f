// Written by scripts/build-images.mjs from the manifests in c/.
import hex0 from "../../images/saa5530.hex?raw";
import hex1 from "../../images/saa55xx.hex?raw";
import type { Image } from "../image.js";

export const images: readonly Image[] = [
  {
    parts: ["SAA5530"],
    hex: hex0,
    debugInfo: async () => (await import("../debug/saa5530.js")).debugInfo,
  },
  {
    parts: ["SAA5531", "SAA5532", "SAA5533", "SAA5561", "SAA5562", "SAA5563", "SAA5564", "SAA5565"],
    hex: hex1,
    debugInfo: async () => (await import("../debug/saa55xx.js")).debugInfo,
  },
];
