/** The fields of an OMF-51 record, in turn. */
import type { OmfRecord } from "@tv/mcs51-core";
import { decodeText, InputError } from "@tv/sim";

/** In place of a type's index, this says that two bytes of it follow, the high one first. */
const LONG_INDEX = 0x1f;

export class RecordReader {
  readonly #record: OmfRecord;
  #at = 0;

  constructor(record: OmfRecord) {
    this.#record = record;
  }

  get more(): boolean {
    return this.#at < this.#record.body.length;
  }

  bytes(count: number): Uint8Array {
    const { body, offset } = this.#record;
    this.#at += count;
    if (this.#at > body.length) throw new InputError("an OMF-51 record ends too soon", { offset });
    return body.subarray(this.#at - count, this.#at);
  }

  byte(): number {
    return this.bytes(1)[0];
  }

  word(): number {
    return this.byte() | (this.byte() << 8);
  }

  name(): string {
    return decodeText(this.bytes(this.byte()));
  }

  typeIndex(): number {
    const index = this.byte();
    return index === LONG_INDEX ? (this.byte() << 8) | this.byte() : index;
  }
}
