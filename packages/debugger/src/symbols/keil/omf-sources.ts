/**
 * The files that a Keil program was compiled from. OMF-51 names one for each module, in capitals, though a function may
 * be in a header. The records for uVision's source browser say where each is. Keil does not publish them, so their
 * layout here is from the files of C51 9.x, and whatever does not fit it is passed over.
 */
import type { OmfRecord } from "@tv/mcs51-core";
import { decodeText } from "@tv/sim";
import { baseName } from "./conventions.js";

const RECORD = { module: 0x60, file: 0x61, name: 0x62, references: 0x64, build: 0x70 };
/** After a count of 4 bytes, each reference has its kind (2), its file's number from 1 (2), its line (4), and 8 more. */
const REFERENCE_BYTES = 16;
const DEFINITION = 2;

export class OmfSources {
  /** The files' names as they are really spelled, by the same in capitals. */
  readonly #spellings = new Map<string, string>();
  /** By `name:line`. */
  readonly #definitions = new Map<string, string>();

  constructor(records: readonly OmfRecord[]) {
    let files: string[] = [];
    let name = "";
    for (const { type, body } of records) {
      if (type === RECORD.build) this.#readBuild(body);
      else if (type === RECORD.module) files = [];
      else if (type === RECORD.file) files.push(baseName(decodeText(body.subarray(7))));
      else if (type === RECORD.name) name = decodeText(body.subarray(5));
      else if (type === RECORD.references) this.#readReferences(body, name, files);
    }
  }

  /** A module's source file, without its folder. */
  spelling(path: string): string {
    return this.#spellings.get(baseName(path).toUpperCase()) ?? baseName(path);
  }

  /** The file in which a function starts at a line, if the browser knows. */
  fileOf(name: string, line: number): string | undefined {
    return this.#definitions.get(`${name}:${line}`);
  }

  /** The record has a tool's command line, and the files that it read. */
  #readBuild(body: Uint8Array): void {
    for (const [name] of String.fromCharCode(...body).matchAll(/(?<![\w.-])[\w.-]+\.(c|a51|asm|src)\b/gi)) {
      if (!this.#spellings.has(name.toUpperCase())) this.#spellings.set(name.toUpperCase(), name);
    }
  }

  #readReferences(body: Uint8Array, name: string, files: readonly string[]): void {
    const view = new DataView(body.buffer, body.byteOffset, body.length);
    for (let at = 4; at + REFERENCE_BYTES <= body.length; at += REFERENCE_BYTES) {
      const file = files[view.getUint16(at + 2, true) - 1];
      if (file && view.getUint16(at, true) === DEFINITION) {
        this.#definitions.set(`${name}:${view.getUint32(at + 4, true)}`, file);
      }
    }
  }
}
