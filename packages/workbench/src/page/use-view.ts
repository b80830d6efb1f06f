import { useComputed, type ReadonlySignal } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../message-of.js";
import type { Instruments } from "../worker/instruments.js";
import type { Status } from "../worker/player.js";
import { useBench } from "./bench.js";
import type { Far } from "./far.js";

type Fetch<View> = (instruments: Far<Instruments>) => Promise<View>;

/** Something from inside the set, fetched again when one of `inputs` changes. Only one request is out at a time. */
export function useFetched<View>(fetch: Fetch<View>, inputs: readonly unknown[]): View | undefined {
  const bench = useBench();
  const [view, setView] = useState<View>();
  const queue = useRef<{ busy: boolean; next?: Fetch<View> }>({ busy: false }).current;
  const drain = async (): Promise<void> => {
    queue.busy = true;
    for (let next; (next = queue.next);) {
      queue.next = undefined;
      await next(bench.player.instruments).then(setView, (error: unknown) => bench.tell(messageOf(error), true));
    }
    queue.busy = false;
  };
  useEffect(() => {
    queue.next = fetch;
    if (!queue.busy) void drain();
    return () => (queue.next = undefined);
  }, inputs);
  return view;
}

/** The same, and also whenever the set has moved on. */
export function useView<View>(fetch: Fetch<View>, inputs: readonly unknown[] = []): View | undefined {
  return useFetched(fetch, [useBench().revision.value, ...inputs]);
}

/** One plain value of the status, so that a component is drawn again only when that changes. */
export function useStatus<Value>(pick: (status: Status) => Value): Value {
  const { status } = useBench();
  const picked: ReadonlySignal<Value> = useComputed(() => pick(status.value));
  return picked.value;
}

/** The set's keys. Each status brings a copy, so they are compared as text. */
export function useKeys(): Status["keys"] {
  return JSON.parse(useStatus(({ keys }) => JSON.stringify(keys))) as Status["keys"];
}

/** What a value was before its last change, to mark what differs. */
export function useEarlier<Value>(value: Value): Value {
  const seen = useRef({ earlier: value, latest: value }).current;
  if (value !== seen.latest) [seen.earlier, seen.latest] = [seen.latest, value];
  return seen.earlier;
}
