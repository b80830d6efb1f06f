export { P8xCx70Display, type DisplayedRow, type P8xCx70DisplayOptions } from "./display.js";
export { builtInCaptionCharacters } from "./characters.js";
