// Written by scripts/build-images.mjs from the manifests in c/.
import hex0 from "../../images/83c055.hex?raw";
import type { Image } from "../image.js";

export const images: readonly Image[] = [
  {
    parts: ["83C845", "83C145", "83C055", "87C055"],
    hex: hex0,
    debugInfo: async () => (await import("../debug/83c055.js")).debugInfo,
  },
];
