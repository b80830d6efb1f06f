/** Merges the copies of each page that recordings hold into one better than any of them. */
import { PACKET_BYTES, PACKET_BYTES_525 } from "@tv/teletext";
import { CopyWeigher, NOISY, type Copy } from "./copies.js";
import { HeaderReader } from "./headers.js";
import { HiddenNoise } from "./hidden-noise.js";
import { Service } from "./service.js";
import { packetOf } from "./slots.js";
import type { SquashedPage } from "./subpage.js";
import { TransmissionSorter } from "./transmissions.js";
import { Slot } from "./variants.js";
import { bestOf } from "./versions.js";

/** `packets` leaves a content out if another of its subpage came this many times as often. */
const STRAY_RATIO = 4;

/** How many different packets 29 or 30 are kept for one address, for later copies to join. */
const LATEST_SERVICE_PACKETS = 4;

/** A noisy packet 29 or 30 may be a misread row, and must come this often to count. */
const NOISY_COPIES = 3;

/**
 * Takes teletext packets in the order of their transmission, and gives each content of each subpage once. Which page
 * and row a packet belongs to is decided by likelihood, every copy votes on each bit with its weight, and a page counts
 * as changed only where the noise that was measured cannot explain a difference.
 */
export class PageSquasher {
  readonly #headers = new HeaderReader();
  readonly #hidden = new HiddenNoise();
  readonly #service = new Service(this.#headers, this.#hidden);
  readonly #sorter = new TransmissionSorter(this.#headers, {
    page: (transmission) => this.#service.add(transmission),
    service: (magazine, slot, copy) => this.#addServicePacket(magazine, slot, copy),
  });
  readonly #weigher = new CopyWeigher(this.#hidden, (copy) => this.#sorter.add(copy));
  /** By slot and then magazine. */
  readonly #servicePackets = new Map<number, { slot: Slot; isNoisy: boolean }>();
  #time = 0;

  /** How many packets could be given to no page. It is complete once the pages have been asked for. */
  get unplaced(): number {
    return this.#sorter.unplaced + this.#service.unplaced;
  }

  /**
   * Takes the next packet, in the order sent.
   *
   * @param confidence - The chance that it is exact.
   * @param weights - Its soft bits, as a sliced line has them. Without them, its parity errors and its neighbours' tell its noise.
   */
  add(packet: Uint8Array, confidence = 1, weights?: Int8Array): void {
    if (packet?.length !== PACKET_BYTES && packet?.length !== PACKET_BYTES_525)
      throw new TypeError(`a packet is an array of ${PACKET_BYTES} bytes, or ${PACKET_BYTES_525} with 525 lines`);
    if (weights && weights.length !== 8 * packet.length)
      throw new TypeError("a packet has a weight for each of its bits");
    if (packet.some((byte) => byte !== 0)) this.#weigher.add(packet, confidence >= 0 ? confidence : 0, weights);
  }

  /** Ends every open page, as a gap in a recording or the end of one does. */
  interrupt(): void {
    this.#weigher.flush();
    this.#sorter.flush();
  }

  /** Every distinct content, by page, subcode and first sighting. Pages that were still being sent count as complete. */
  pages(): SquashedPage[] {
    this.interrupt();
    return this.#service.subpages().flatMap((subpage) => subpage.contents());
  }

  /** The latest packets 29 and 30, which belong to no page. */
  servicePackets(): Uint8Array[] {
    this.interrupt();
    return [...this.#servicePackets]
      .sort(([a], [b]) => a - b)
      .flatMap(([key, { slot, isNoisy }]) => {
        slot.settle(0, 0);
        const believed = slot.variants.filter(({ copies }) => !isNoisy || copies >= NOISY_COPIES);
        const latest = bestOf(believed, ({ last }) => last);
        return latest ? [packetOf(latest, key % 8, key >> 3).bytes] : [];
      });
  }

  /** The service's own packets, and then those of each content that is not far rarer than another of its subpage. */
  *packets(): Generator<Uint8Array> {
    yield* this.servicePackets();
    for (const subpage of this.#service.subpages()) {
      const contents = subpage.contents();
      const most = contents.find(({ best }) => best)?.copies ?? 0;
      for (const { copies, packets } of contents) if (copies * STRAY_RATIO > most) yield* packets;
    }
  }

  #addServicePacket(magazine: number, slotNumber: number, copy: Copy): void {
    const key = 8 * slotNumber + (magazine % 8);
    const { slot, isNoisy } = this.#servicePackets.get(key) ?? { slot: new Slot(), isNoisy: true };
    slot.add(copy, slot.match(copy), this.#time++);
    slot.variants = slot.variants.slice(-LATEST_SERVICE_PACKETS);
    this.#servicePackets.set(key, { slot, isNoisy: isNoisy && copy.noise > NOISY });
  }
}
