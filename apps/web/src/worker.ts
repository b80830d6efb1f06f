import { hostDemos } from "@tv/workbench/worker";

hostDemos({
  saa55xx: () => import("@tv/demo-saa55xx"),
  tda955x: () => import("@tv/demo-tda955x"),
  p8xcx70: () => import("@tv/demo-p8xcx70"),
  "83c055": () => import("@tv/demo-83c055"),
  saa5155: () => import("@tv/demo-saa5155"),
});
