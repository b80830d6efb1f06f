import { hostDemos } from "@tv/workbench/worker";

hostDemos({ saa55xx: () => import("./demo.js") });
