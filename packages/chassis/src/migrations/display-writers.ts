/** The displays remember which instruction last wrote each register that a finding may be about. */
import { addBeside, type Migration } from "./migration.js";

export const DISPLAY_WRITERS: readonly Migration[] = ["display faults", "OSD"].map((block) =>
  addBeside(block, () => ({ "display writers": { places: [] } })),
);
