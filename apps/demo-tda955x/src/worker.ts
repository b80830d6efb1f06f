import { hostDemos } from "@tv/workbench/worker";

hostDemos({ tda955x: () => import("./demo.js") });
