/** The TV processor gained its vertical divider, AGC, noise detector, timed discharge and a look in mid-field. */
import type { BlockState, Migration } from "./migration.js";

/** Version 1 counted standard fields up to this, where IVW was set. */
const STANDARD_FIELDS = 15;
const ALARM_OFF = { due: Infinity };

export const timeTheTvProcessor: Migration = (saved) => {
  const block = (name: string): BlockState => saved.state[`tv-processor ${name}`] as BlockState;
  if (!block("sync")) return saved;
  const { standardFields, ...sync } = block("sync");
  const standard = standardFields === STANDARD_FIELDS;
  const carrier = { ...block("vision IF"), phaseTurns: 0 };
  const state = {
    ...saved.state,
    "tv-processor sync": { ...sync, noisy: false, rolling: false },
    "tv-processor vertical divider": {
      mode: standard ? "standard" : "search",
      lines: sync.lastLines,
      counted: standard ? 0 : standardFields,
      missed: 0,
    },
    "tv-processor vision IF": carrier,
    "tv-processor latest carrier": carrier,
    "tv-processor AGC": { levelDb: 0 },
    "tv-processor start-up": { ...block("start-up"), discharging: false },
    "alarm tv-processor discharge": ALARM_OFF,
    "alarm tv-processor identification": ALARM_OFF,
  };
  return { ...saved, state };
};
