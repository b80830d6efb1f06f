// Written by scripts/build-images.mjs from the manifests in c/.
import hex0 from "../../images/tda955x.hex?raw";
import hex1 from "../../images/tda9587.hex?raw";
import type { Image } from "../image.js";

export const images: readonly Image[] = [
  {
    parts: [
      "TDA9550",
      "TDA9551",
      "TDA9552",
      "TDA9560",
      "TDA9561",
      "TDA9562",
      "TDA9563",
      "TDA9565",
      "TDA9567",
      "TDA9580",
      "TDA9581",
      "TDA9582",
      "TDA9583",
      "TDA9584",
    ],
    hex: hex0,
    debugInfo: async () => (await import("../debug/tda955x.js")).debugInfo,
  },
  {
    parts: ["TDA9587", "TDA9588"],
    hex: hex1,
    debugInfo: async () => (await import("../debug/tda9587.js")).debugInfo,
  },
];
