/** Whether a set can show what a signal carries. */
import type { Machine } from "@tv/chassis";
import { CONNECTIONS } from "@tv/video";
import type { Channel } from "./channels.js";
import type { Contents } from "./contents.js";
import { note, someOf, warning, type Notify } from "./notices.js";

const PAGES_LISTED = 12;

/** A board that takes data lines and declares no decoder has one of its own, which may read anything. */
function decodes({ circuit }: Machine, service: NonNullable<Channel["service"]>): boolean {
  const declares = circuit.provides(CONNECTIONS.teletext) || circuit.provides(CONNECTIONS.captions);
  return circuit.provides(declares ? CONNECTIONS[service] : CONNECTIONS.dataLines);
}

/** Warns of a service that the part cannot decode, and lists the pages of one that lacks the page a set asks for first. */
export function checkReception(tv: Machine, { name, service, otherPages }: Channel, notify?: Notify): void {
  if (service && !decodes(tv, service)) {
    notify?.(warning(`${name} holds ${service}, which the ${tv.board.part} cannot decode`));
  } else if (otherPages?.length) {
    notify?.(note(`${name} has no page 100; it has ${someOf(otherPages, PAGES_LISTED)}`));
  } else if (otherPages) notify?.(warning(`${name} has no page that a set can ask for`));
}

/** Says so if a set was given a signal, and is tuned to none. */
export function emptyChannel({ tuner }: Machine, { channels = [], av }: Contents): string[] {
  const first = channels.findIndex((channel) => channel?.kind);
  if (first < 0 || av?.kind || tuner.signal) return [];
  const place = `${(tuner.hz / 1e6).toFixed(2)} MHz, where there is no signal`;
  return [`the set is tuned to ${place}; ${channels[first]?.name} is on channel ${first + 1}`];
}
