/** What the views remember while they are out of sight, and what they ask of each other. */
import { signal, type Signal } from "@preact/signals";
import type { Location } from "@tv/debugger";
import type { Watch } from "../../session/views/code.js";
import type { Instruments } from "../../worker/instruments.js";
import { useBench, type Bench } from "../bench.js";
import type { Far } from "../far.js";

export interface ViewState {
  readonly watches: Signal<readonly Watch[]>;
  /** The place that a link has led to, which is marked until the set moves on. */
  readonly marked: Signal<Location | undefined>;
  /** The memory in view, and the address that was last chosen in each. */
  readonly memory: Signal<{ readonly space: string; readonly addresses: Readonly<Partial<Record<string, number>>> }>;
}

const states = new WeakMap<Bench, ViewState>();

export function useViewState(): ViewState {
  const bench = useBench();
  const state = states.get(bench) ?? {
    watches: signal([]),
    marked: signal(),
    memory: signal({ space: "", addresses: {} }),
  };
  states.set(bench, state);
  return state;
}

/** The place to mark: one that a link has led to, or else the instruction that a watchpoint or a finding stopped for. */
export function useMarked(): Location | undefined {
  const { culprit } = useBench().status.value;
  return useViewState().marked.value ?? culprit?.location;
}

/** Makes a write, and tells of any rule of the data sheet that it broke. */
export function useWrite(): (write: (instruments: Far<Instruments>) => Promise<string[]>) => Promise<boolean> {
  const bench = useBench();
  return (write) =>
    bench.send(async ({ instruments }) => {
      const broken = await write(instruments);
      if (broken.length > 0) bench.tell(`Written, but ${broken.join("; ")}.`);
    });
}
