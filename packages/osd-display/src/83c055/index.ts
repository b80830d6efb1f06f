export { Mtv83c055Display, type Mtv83c055DisplayOptions } from "./display.js";
export { MTV_EPROM, readMtvEprom, writeMtvEprom } from "./eprom.js";
export { MTV_OUTPUTS } from "./registers.js";
