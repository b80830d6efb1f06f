/** Set files, and the LIRC and VCD files that they name. docs/set-files.md is the manual. */
export { readLirc } from "./set-file/lirc.js";
export { readVcd } from "./set-file/read-vcd.js";
export { readSetFile, type SetFile, type SetFileHost } from "./set-file/read.js";
export { writeSetFile, type NamedSet } from "./set-file/write.js";
