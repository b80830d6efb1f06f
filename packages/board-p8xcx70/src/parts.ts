/** The list of parts alone, for a program that must start quickly. */
export { LABELS } from "./part-table.js";
