import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import { showReader } from "@tv/workbench/reader";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

void showReader(document.body, worker);
