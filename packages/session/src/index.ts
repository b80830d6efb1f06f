export { isBoard, loadBoard } from "./boards.js";
export * from "./core.js";
export { boardOf, openSet, type OpenedSet, type OpenSetOptions } from "./open-set.js";
