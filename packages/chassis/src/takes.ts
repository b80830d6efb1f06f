/** Which members of its chassis a board makes use of, from what it declares. */
import type { Board, BoardInput, Chassis, Chip } from "./board.js";
import type { SetDescription } from "./set/description.js";

interface WiredSet {
  readonly board: Board;
  readonly chip: Chip;
  readonly set: SetDescription;
}

type Test = (set: WiredSet) => unknown;

const input =
  (name: BoardInput): Test =>
  ({ board }) =>
    board.takes?.includes(name) ?? true;

const TESTS: Partial<Record<keyof Chassis, Test>> = {
  video: input("video"),
  tuner: input("video"),
  raster: (set) => set.chip.display ?? input("video")(set),
  av: input("av"),
  input: input("av"),
  characterRom: input("characterRom"),
  files: ({ board }) => board.takesFiles,
  notify: ({ board }) => board.takesFiles,
  firmware: ({ chip }) => chip.cpu,
  strict: ({ chip }) => chip.cpu,
  keypad: ({ set }) => set.panel,
  option: ({ board }) => board.options?.length,
};

export const takes = (set: WiredSet, member: keyof Chassis): boolean => !TESTS[member] || Boolean(TESTS[member](set));
