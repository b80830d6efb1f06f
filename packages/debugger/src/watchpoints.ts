/** What a watchpoint waits for: an access to a value in memory, or a transfer on an I2C bus. */
import type { CodeAddress } from "@tv/mcs51-core";
import { InputError, type Unsubscribe } from "@tv/sim";
import { addressesOf, textOf, type Stored } from "./expressions/values.js";
import { I2cNamer, transferFilter } from "./i2c.js";
import type { Target } from "./target.js";

/** What a watchpoint waits for. `change` is a write that gives it another value. */
export type WatchKind = "change" | "write" | "read" | "access";

/** What a watchpoint has seen. A transfer has no value before it, so both are its line of the trace. */
interface Sighting {
  readonly by: CodeAddress;
  readonly before: string;
  readonly value: string;
}

export interface Watcher {
  /** Starts to follow the machine. It calls `touched` when it may have something for `take`. */
  arm(touched: () => void): Unsubscribe;
  /** Between instructions: what it has seen since the last call, if a condition `holds` too. */
  take(holds: () => boolean): Sighting | undefined;
}

/** @param counts - Whether an access from a place is to this value: a register is a local only within its function. */
export function valueWatcher(
  target: Target,
  value: Stored,
  kind: WatchKind,
  counts: (by: CodeAddress) => boolean,
): Watcher {
  const memory = target.memory(value.space);
  const addresses = new Set(addressesOf(value));
  let last = textOf(target, value);
  let seen: { by: CodeAddress; arriving?: { space: string; address: number; value: number } } | undefined;
  return {
    arm(touched) {
      [last, seen] = [textOf(target, value), undefined];
      const leave = memory.watch?.((access) => {
        if (!addresses.has(access.address) || (kind !== "access" && (kind === "read") !== (access.kind === "read")))
          return;
        seen = { by: target.here, arriving: memory.delayed ? { ...access, space: value.space } : undefined };
        touched();
      });
      return () => leave?.();
    },
    take(holds) {
      if (!seen) return undefined;
      const { by, arriving } = seen;
      const before = arriving ? textOf(target, value) : last;
      seen = undefined;
      return target.assuming(arriving, () => {
        last = textOf(target, value);
        return (kind === "change" && last === before) || !counts(by) || !holds()
          ? undefined
          : { by, before, value: last };
      });
    },
  };
}

/** It stops the CPU as a transfer ends, on any bus, when the routine that made it is still on the stack. */
export function transferWatcher(target: Target, text: string): Watcher {
  const { buses, board } = target.machine;
  if (buses.length === 0) throw new InputError(`the ${board.part} has no I2C bus`);
  const devices = buses.flatMap((bus) => bus.devices);
  const picks = transferFilter(text, devices);
  let seen: Sighting | undefined;
  return {
    arm(touched) {
      seen = undefined;
      const leaves = buses.map((bus) =>
        bus.monitor.watch((transfer) => {
          if (!picks(transfer)) return;
          const value = new I2cNamer(bus.devices).lines(transfer).join("; ");
          seen = { by: target.here, before: value, value };
          touched();
        }),
      );
      return () => leaves.forEach((leave) => leave());
    },
    take(holds) {
      const sighting = seen;
      seen = undefined;
      return sighting && holds() ? sighting : undefined;
    },
  };
}
