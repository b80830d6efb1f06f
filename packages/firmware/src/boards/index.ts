// Written by scripts/build-images.mjs from the manifests in c/.
import type { Image } from "../image.js";

export const BOARDS = new Map<string, () => Promise<{ images: readonly Image[] }>>([
  ["83c055", () => import("./83c055.js")],
  ["p8xcx70", () => import("./p8xcx70.js")],
  ["saa55xx", () => import("./saa55xx.js")],
  ["tda955x", () => import("./tda955x.js")],
]);
