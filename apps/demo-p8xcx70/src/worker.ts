import { hostDemos } from "@tv/workbench/worker";

hostDemos({ p8xcx70: () => import("./demo.js") });
