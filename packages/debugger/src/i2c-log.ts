/**
 * The transfers on one bus, up to the present. Firmware polls a status many times a second, so a transfer that only
 * repeats the last of its kind is kept apart, and pushes out none but other repeats.
 */
import type { BusProbe, Machine } from "@tv/chassis";
import type { I2cTransfer } from "@tv/i2c";
import type { Clock, Unsubscribe } from "@tv/sim";
import { I2cNamer } from "./i2c.js";

/** Of each of the two sorts. */
const MOST_TRANSFERS = 4096;

/** A line of the I2C trace, with the time at which its transfer began. */
export interface TraceLine {
  readonly seconds: number;
  readonly text: string;
  /** It is the second master's, from `inject`. */
  readonly injected?: true;
  /** In a set with several buses, which: from 1. */
  readonly bus?: number;
}

/** Such as `  0.120410  A0 <- 10`. */
export function traceText({ seconds, text, bus }: TraceLine): string {
  return `${seconds.toFixed(6).padStart(10)}  ${bus ? `bus ${bus}  ` : ""}${text}`;
}

/** Calls `write` with each line of the I2C trace from now on, with its time, from all of a set's buses. */
export function followI2c({ buses, circuit }: Machine, write: (line: string) => void): Unsubscribe {
  const leaves = buses.map(({ monitor, devices }, index) => {
    const namer = new I2cNamer(devices);
    const bus = buses.length > 1 ? index + 1 : undefined;
    return monitor.watch((transfer) => {
      for (const text of namer.lines(transfer))
        write(traceText({ seconds: transfer.start / circuit.clock.hz, text, bus }));
    });
  });
  return () => leaves.forEach((leave) => leave());
}

interface Entry {
  readonly transfer: I2cTransfer;
  /** Transfers of one kind go to the same place in the same device. */
  readonly kind: string;
  readonly content: string;
  readonly injected: boolean;
  readonly repeat: boolean;
}

export class I2cLog {
  readonly stop: Unsubscribe;
  readonly #bus: BusProbe;
  readonly #clock: Clock;
  #entries: Entry[] = [];
  /** The content of the last transfer of each kind. */
  #latest = new Map<string, string>();

  constructor(bus: BusProbe, clock: Clock) {
    this.#bus = bus;
    this.#clock = clock;
    this.stop = bus.monitor.watch((transfer) => this.#add(transfer));
  }

  lines(): TraceLine[] {
    const namer = new I2cNamer(this.#bus.devices);
    const { now, hz } = this.#clock;
    return this.#entries
      .filter(({ transfer }) => transfer.end <= now)
      .flatMap(({ transfer, injected }) =>
        namer.lines(transfer).map((text) => ({ seconds: transfer.start / hz, text, ...(injected && { injected }) })),
      );
  }

  /** Forgets what ended at or after a tick. It is heard again, or replaced, as that time is run through again. */
  forgetFrom(tick: number): void {
    if ((this.#entries.at(-1)?.transfer.end ?? -1) < tick) return;
    this.#entries = this.#entries.filter(({ transfer }) => transfer.end < tick);
    this.#latest = new Map(this.#entries.map(({ kind, content }) => [kind, content]));
  }

  #add(transfer: I2cTransfer): void {
    const { address, reading, addressAcknowledged, bytes } = transfer;
    this.forgetFrom(transfer.end);
    const before = this.#entries.at(-1)?.transfer;
    const asked = before?.endedBy === "restart" ? before.bytes.join() : "";
    const kind = `${address} ${reading ? `read ${asked}` : bytes[0]}`;
    const content = `${addressAcknowledged} ${bytes.join()}`;
    const injected = this.#bus.master.transferring;
    const repeat = !injected && this.#latest.get(kind) === content;
    this.#latest.set(kind, content);
    if (this.#entries.push({ transfer, kind, content, injected, repeat }) > 3 * MOST_TRANSFERS) this.#thin();
  }

  #thin(): void {
    const latest = (repeat: boolean): Entry[] =>
      this.#entries.filter((it) => it.repeat === repeat).slice(-MOST_TRANSFERS);
    this.#entries = [...latest(false), ...latest(true)].sort((a, b) => a.transfer.end - b.transfer.end);
  }
}
