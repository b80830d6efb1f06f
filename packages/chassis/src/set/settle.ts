/** What must be known before a chip is wired: from a set's options, or else its description, or else its board. */
import { checkMemoryMap, type CoreOptions } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { settleOptions, type OptionValues } from "../board-options.js";
import type { Board } from "../board.js";
import type { MemoryDescription, SetDescription } from "./description.js";
import { numberOf } from "./devices.js";
import { checkSet } from "./schema.js";
import { at, SetError } from "./set-error.js";

interface Choices {
  readonly set?: SetDescription;
  readonly crystalHz?: number;
  readonly boardOptions?: OptionValues;
}

interface Settled extends Choices {
  readonly set: SetDescription;
  readonly boardOptions: OptionValues;
  readonly core?: CoreOptions;
}

function checkCrystal({ part, crystalHz: [least, most] = [0, Infinity] }: Board, hz: number | undefined): void {
  if (hz === undefined || (hz >= least && hz <= most)) return;
  throw new InputError(`the ${part} takes a crystal of ${least / 1e6} to ${most / 1e6} MHz, not ${hz / 1e6} MHz`);
}

function coreOf(board: Board, described: readonly MemoryDescription[]): CoreOptions {
  if (board.takes?.includes("memory") === false) {
    throw new SetError(["memory"], `the ${board.part} has no bus for outside memory`);
  }
  const memory = described.map((region) => ({ ...region, from: Number(region.from), to: Number(region.to) }));
  // A clash is blamed on the later of its two regions.
  memory.forEach((_, index) => at(["memory", index], () => checkMemoryMap(memory.slice(0, index + 1))));
  return { memory };
}

export function settle(board: Board, choices: Choices): Settled {
  const { set = {}, crystalHz, boardOptions } = choices;
  if (choices.set !== undefined) checkSet(set);
  const { crystal, memory } = { ...board.set, ...set };
  if (crystalHz === undefined) at(["crystal"], () => checkCrystal(board, numberOf(crystal)));
  else checkCrystal(board, crystalHz);
  const withDefaults = (values: OptionValues): OptionValues => settleOptions(board.part, board.options ?? [], values);
  for (const [name, value] of Object.entries(set.options ?? {})) {
    at(["options", name], () => withDefaults({ [name]: value }));
  }
  return {
    set,
    crystalHz: crystalHz ?? numberOf(crystal),
    boardOptions: withDefaults({ ...board.set?.options, ...set.options, ...boardOptions }),
    core: memory && coreOf(board, memory),
  };
}
