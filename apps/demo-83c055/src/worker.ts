import { hostDemos } from "@tv/workbench/worker";

hostDemos({ "83c055": () => import("./demo.js") });
