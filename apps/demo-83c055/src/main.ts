import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import { showWorkbench } from "@tv/workbench/page";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

void showWorkbench(document.body, worker, "83c055");
