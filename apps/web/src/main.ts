import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import { showIndex, showWorkbench } from "@tv/workbench/page";
import { followOwnSet } from "./follow.js";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const { body } = document;
const { demo } = body.dataset;

void (demo
  ? showWorkbench(body, worker, demo, "./", demo === "own" ? followOwnSet : undefined)
  : showIndex(body, worker, (name) => `${name}.html`, "reader.html"));
