import { hostDemos } from "@tv/workbench/worker";

hostDemos({ saa5155: () => import("./demo.js") });
