/** PBLF shows the acquisition's own flag. In version 1 the bit in memory counted, so firmware could end a search. */
import { changeBlock } from "./migration.js";

/** The blocks of 1K from the lowest address up, and PBLF's place in each. */
const BLOCK_ORDER = [0, 9, 1, 2, 3, 4, 5, 6, 7, 8];
const PBLF = { offset: 0x329, mask: 0x20 };

export const pageSearch = changeBlock("teletext acquisition", (acquisition, { state }) => {
  const { bytes } = state["page memory"] as { bytes: Uint8Array };
  const searching = BLOCK_ORDER.reduce(
    (flags, block, place) => (bytes[0x400 * place + PBLF.offset] & PBLF.mask ? flags | (1 << block) : flags),
    0,
  );
  return { ...acquisition, unanswered: Number(acquisition.unanswered) & searching, staleFound: 0 };
});
