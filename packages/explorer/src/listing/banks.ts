/**
 * Which bank an address means when the code does not say, as when a port or a latch selects it. Calls that set the
 * hardware alike share a bank: the one in which their addresses look most like the starts of routines.
 */
import type { CodeMap } from "./code-map.js";
import type { Prober } from "./probe.js";
import { BANK_SIZE, endOf, offsetOf, type Op } from "./rom.js";

const MOV_DPTR = 0x90;
const MOST_VOTERS = 40;
/** One long routine must not outvote the rest. */
const MOST_EVIDENCE = 20;

export class BankChooser {
  readonly #map: CodeMap;
  readonly #prober: Prober;
  /** For each setting of the hardware, the addresses that have voted, and the votes for each bank. */
  readonly #polls = new Map<string, { voters: Set<number>; votes: number[] }>();

  constructor(map: CodeMap, prober: Prober) {
    this.#map = map;
    this.#prober = prober;
  }

  /**
   * The places that an address may mean: several if banks have the same code there.
   * @param outputs - What was written to peripherals on the way, which may be nothing.
   * @param from - The jump or call that led there.
   */
  placesOf(address: number, outputs: string, from: Op): number[] {
    const banks = Array.from({ length: this.#map.rom.banks }, (_, bank) => bank);
    const poll = this.#polls.get(outputs) ?? { voters: new Set(), votes: banks.map(() => 0) };
    if (outputs) this.#polls.set(outputs, poll);
    for (const voter of [address, ...(outputs && poll.voters.size === 0 ? this.#likeStubs(from) : [])]) {
      if (poll.voters.has(voter) || poll.voters.size >= MOST_VOTERS) continue;
      poll.voters.add(voter);
      for (const bank of banks) poll.votes[bank] += this.#vote(offsetOf(voter, bank));
    }
    const best = offsetOf(address, poll.votes.indexOf(Math.max(...poll.votes)));
    if (outputs) return [best];
    if (!this.#prober.probe(best)) return [];
    const { bytes } = this.#map.rom;
    const isSame = (place: number): boolean =>
      bytes.subarray(best, best + 16).every((it, at) => it === bytes[place + at]);
    return [...new Set([best, ...banks.map((bank) => offsetOf(address, bank)).filter(isSame)])];
  }

  /** Keil's linker makes a `MOV DPTR,#routine` and a jump to its bank's switch for every routine that is called from afar. */
  #likeStubs(jump: Op): number[] {
    const { rom } = this.#map;
    const addresses: number[] = [];
    for (let at = 0; at < BANK_SIZE && jump.flow === "jump"; at++) {
      const load = rom.bytes[at] === MOV_DPTR ? rom.decode(at) : undefined;
      if (load && load.values[1] >= BANK_SIZE && rom.decode(endOf(load))?.target === jump.target)
        addresses.push(load.values[1]);
    }
    return addresses;
  }

  #vote(place: number): number {
    const { rom } = this.#map;
    if (this.#map.opAt(place)) return MOST_EVIDENCE;
    const probe = this.#prober.probe(place);
    if (!probe) return -2 * MOST_EVIDENCE;
    return (
      Math.min(probe.evidence, MOST_EVIDENCE) - (rom.followsEnd(place) || place % BANK_SIZE === 0 ? 0 : MOST_EVIDENCE)
    );
  }
}
