/** The SAA5155 only draws. This stands in for the decoder that would fill its memory and set its screen attributes. */
import { PARTS, saa5155Board, type Saa5155 } from "@tv/board-saa5155";
import type { Board, Machine } from "@tv/chassis";
import { SAA5155_MODE, SAA5155_SCREEN, SAA5155_SCREEN_WORD } from "@tv/osd-display";

const PAGE_FIELDS = 480;
/** A word that the chip does not read. It is set while the page is held, so that snapshots remember that. */
const HOLD_WORD = SAA5155_SCREEN_WORD + 1;

const plain = saa5155Board(PARTS[0]);

function turn({ memory, pages }: Saa5155, by: number): void {
  const shown = pages.findLastIndex((page) =>
    page.every((word, at) => word === memory[at] || at >= SAA5155_SCREEN_WORD),
  );
  memory.set(pages[(shown + by + pages.length) % pages.length]);
}

export const board: Board<Saa5155> = {
  ...plain,
  options: plain.options?.map((option) => (option.name === "page-seconds" ? { ...option, default: 0 } : option)),
  wire(chassis) {
    const { raster } = chassis;
    const chip = plain.wire(chassis);
    raster.onField(() => (raster.field + 1) % PAGE_FIELDS === 0 && !chip.memory[HOLD_WORD] && turn(chip, 1));
    return chip;
  },
};

const { mode, reveal, normalSize, bottom } = SAA5155_SCREEN;
const { tvOnly, textOnly, superimpose } = SAA5155_MODE;

const toggled = (screen: number, wanted: number, otherwise: number): number =>
  (screen & ~mode) | ((screen & mode) === wanted ? otherwise : wanted);

/** What each key makes of the screen attributes. `size` goes from the top half to the bottom half to the whole. */
const SCREEN_KEYS: Readonly<Record<string, (screen: number) => number>> = {
  text: (screen) => toggled(screen, textOnly, tvOnly),
  mix: (screen) => toggled(screen, superimpose, textOnly),
  tv: (screen) => toggled(screen, tvOnly, tvOnly),
  reveal: (screen) => screen ^ reveal,
  size: (screen) =>
    screen & normalSize ? screen & ~normalSize & ~bottom : screen | (screen & bottom ? normalSize : bottom),
};

const STEPS: Readonly<Record<string, number>> = { "channel+": 1, "channel-": -1, right: 1, left: -1, up: 1, down: -1 };

/** The pages turn by themselves until a key is pressed, and again after `hold`. */
export const handset = {
  keys: [..."123456789", "hold", ...Object.keys(STEPS), ...Object.keys(SCREEN_KEYS)],
  press({ chip }: Machine<Saa5155>, key: string): void {
    const { memory, pages } = chip;
    const held = key === "hold" ? !memory[HOLD_WORD] : true;
    if (key in SCREEN_KEYS) memory[SAA5155_SCREEN_WORD] = SCREEN_KEYS[key](memory[SAA5155_SCREEN_WORD]);
    else if (key in STEPS) turn(chip, STEPS[key]);
    else if (Number(key) <= pages.length) memory.set(pages[Number(key) - 1]);
    memory[HOLD_WORD] = Number(held);
  },
};
