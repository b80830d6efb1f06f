/** What is said of a slicing when it has finished. */
import { countParity } from "@tv/vbi-slicer";
import { counted, grouped } from "../counted.js";
import type { SlicedField } from "./sliced-field.js";

export class Tally {
  fields = 0;
  lines = 0;
  #unlocked = 0;
  #confidence = 0;
  #textBytes = 0;
  #validBytes = 0;
  #repaired = 0;
  readonly #noun: string;

  /** @param noun - What a line of the service is called. */
  constructor(noun: string) {
    this.#noun = noun;
  }

  add({ lineNumbers, data }: SlicedField): void {
    this.fields++;
    this.#unlocked += +(lineNumbers.length === 0);
    for (const { service, bytes, unrepaired, confidence = 1 } of data) {
      this.lines++;
      this.#confidence += confidence;
      if (!service.startsWith("teletext")) continue;
      const { textBytes, valid } = countParity(unrepaired ?? bytes);
      this.#textBytes += textBytes;
      this.#validBytes += valid;
      this.#repaired += +(unrepaired !== undefined);
    }
  }

  get progress(): string {
    return `${counted(this.lines, this.#noun)} in ${counted(this.fields, "field")}`;
  }

  get summary(): string {
    const parity = (Math.floor((1e4 * this.#validBytes) / this.#textBytes) / 100).toFixed(2);
    const parts = [
      this.progress,
      this.#unlocked > 0 && `${grouped(this.#unlocked)} without sync`,
      this.lines > 0 && `mean confidence ${(this.#confidence / this.lines).toFixed(2)}`,
      this.#textBytes > 0 && `${parity}% of text bytes had valid parity before any repair`,
      this.#repaired > 0 && `${counted(this.#repaired, "packet")} repaired`,
    ];
    return parts.filter(Boolean).join("; ");
  }
}
