/** A board made from another, by listing only what differs. */
import type { CoreOptions } from "@tv/mcs51-core";
import { checkArgument, WiringError, type Rearrangement } from "@tv/sim";
import type { Board, Chassis, Chip } from "./board.js";

/** What a derived chip changes. Any fact of a {@link Board}, such as `part`, replaces the base's. */
export interface Derivation<Wired extends Chip, Added> extends Partial<Omit<Board, "wire">>, Rearrangement {
  readonly core?: CoreOptions;
  /** Makes more blocks, once the base is wired. What it returns joins the chip, or replaces members of it. */
  readonly add?: (chip: Wired, chassis: Chassis) => Added;
}

/** A relative of any board, shipped or your own. The result can be derived from in its turn. */
export function deriveBoard<Wired extends Chip, Added = unknown>(
  base: Board<Wired>,
  changes: Derivation<Wired, Added>,
): Board<Wired & Added> {
  checkArgument(typeof base?.wire === "function", "deriveBoard takes a board first, such as one of BOARDS", base);
  checkArgument(typeof changes === "object", "deriveBoard takes the changes second", changes);
  const { core, move, without, add, ...facts } = changes;
  return {
    ...base,
    ...facts,
    wire(outer) {
      outer.circuit.rearrange({ move, without });
      const withoutInterrupts = [core, outer.core].flatMap((it) => it?.withoutInterrupts ?? []);
      const chassis = { ...outer, core: { ...core, ...outer.core, withoutInterrupts } };
      const chip = base.wire(chassis);
      if (core && !chip.cpu) throw new WiringError(`the ${base.part} has no CPU to take the options in core`);
      return { ...chip, ...add?.(chip, chassis) } as Wired & Added;
    },
  };
}
