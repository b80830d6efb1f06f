export type { Effect } from "./effects.js";
export { explore, type Exploration, type ExploreOptions } from "./explore.js";
export type { FoundKey } from "./keys.js";
export type { ExplorationProgress } from "./lab.js";
export type { FoundPanelKey } from "./panel.js";
export type { FoundRemote } from "./remote.js";
export { reportOf } from "./report.js";
export type { FoundSequence } from "./sequences.js";
export type { StoredByte } from "./stored.js";
