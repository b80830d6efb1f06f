// Written by scripts/build-images.mjs from the manifests in c/.
import hex0 from "../../images/p8xcx70.hex?raw";
import type { Image } from "../image.js";

export const images: readonly Image[] = [
  {
    parts: ["P83C270", "P83C370", "P83C570", "P83C770", "P87C770"],
    hex: hex0,
    debugInfo: async () => (await import("../debug/p8xcx70.js")).debugInfo,
  },
];
