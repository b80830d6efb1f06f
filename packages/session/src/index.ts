export { isBoard, loadBoard } from "./boards.js";
export * from "./core.js";
export { openSet, type OpenedSet, type OpenSetOptions } from "./open-set.js";
