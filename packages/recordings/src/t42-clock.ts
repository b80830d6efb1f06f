/**
 * Times for a T42 file, which has no time stamps. Its lines are taken to be 16 a field, unless the clock in its page
 * headers shows that they came at another rate, as they do when the empty ones have been left out.
 */
import { DATA_START, decodeHeader, decodeParity, TIME_COLUMN, type PacketSource } from "@tv/teletext";

const USUAL_RATE = 16 * 50;
const RATE_TOLERANCE = 0.02;
/** The rate is measured over this many lines, if the clock ticks this often in them. */
const LINES_MEASURED = 50_000;
const LEAST_TICKS = 4;
/** A clock that is further than this from the count of lines has jumped, as at a splice. */
const JUMP_SECONDS = 5;

/** The seconds of the day in a header's last columns. */
function clockOf(packet: Uint8Array): number | undefined {
  if (!decodeHeader(packet)) return undefined;
  const text = String.fromCharCode(...Array.from(packet.subarray(DATA_START + TIME_COLUMN), decodeParity));
  const [, hours, minutes, seconds] = (/^(\d\d)\D(\d\d)\D(\d\d)$/.exec(text) ?? []).map(Number);
  return seconds === undefined ? undefined : 3600 * hours + 60 * minutes + seconds;
}

/** Finds the headers at which the clock moves on by a second. */
class Ticks {
  #latest = NaN;

  at(packet: Uint8Array | undefined): number | undefined {
    const clock = packet && clockOf(packet);
    // Magazines that are sent side by side may be a second apart.
    if (clock === undefined || clock === this.#latest - 1) return undefined;
    const ticked = clock === this.#latest + 1;
    this.#latest = clock;
    return ticked ? clock : undefined;
  }
}

function measuredRate(packets: PacketSource): number | undefined {
  const ticks = new Ticks();
  let [lines, seconds, lastLine, lastClock] = [0, 0, 0, NaN];
  for (let line = 0; line < Math.min(LINES_MEASURED, packets.length); line++) {
    const clock = ticks.at(packets.packet(line));
    if (clock === undefined) continue;
    if (clock === lastClock + 1) [lines, seconds] = [lines + line - lastLine, seconds + 1];
    [lastLine, lastClock] = [line, clock];
  }
  return seconds >= LEAST_TICKS ? lines / seconds : undefined;
}

export class T42Clock {
  /** Whether nothing bears the rate out. */
  readonly isGuess: boolean;
  readonly #rate: number;
  readonly #ticks = new Ticks();
  /** The line at which the time was last set right, that time, and the header's clock then. */
  #anchor = { line: 0, seconds: 0, clock: NaN };
  #seconds = 0;

  constructor(packets: PacketSource) {
    const measured = measuredRate(packets);
    this.isGuess = measured === undefined;
    this.#rate = measured && Math.abs(measured / USUAL_RATE - 1) > RATE_TOLERANCE ? measured : USUAL_RATE;
  }

  /** Ask for the lines in order. */
  secondsOf(line: number, packet: Uint8Array | undefined): number {
    let seconds = this.#anchor.seconds + (line - this.#anchor.line) / this.#rate;
    const clock = this.#rate === USUAL_RATE ? undefined : this.#ticks.at(packet);
    if (clock !== undefined) {
      const byClock = this.#anchor.seconds + clock - this.#anchor.clock;
      if (Math.abs(byClock - seconds) < JUMP_SECONDS) seconds = byClock;
      this.#anchor = { line, seconds, clock };
    }
    return (this.#seconds = Math.max(this.#seconds, seconds));
  }
}
