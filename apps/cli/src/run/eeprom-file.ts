/** The file of `--eeprom`. Other runs may use it at the same time, and this one may be stopped at any moment. */
import type { EepromStore } from "@tv/session";
import { readFileSync, statSync } from "node:fs";
import { onFile } from "../io/errors.js";
import { Output } from "../io/output.js";
import { tell } from "../io/terminal.js";
import { beforeStopping, mayStopUnheard } from "../io/unfinished.js";

export class EepromFile {
  readonly #path: string;
  readonly #store: EepromStore;
  /** Opened ahead, so that a bad name is refused before the run. */
  #output: Output;

  constructor(path: string, store: EepromStore) {
    this.#path = path;
    this.#store = store;
    this.#output = this.#open();
    if (this.#output.isFile) beforeStopping(() => this.close());
  }

  /** Call it between slices of a run. Where Ctrl-C would give no time to write, each change is written as it comes. */
  keepUp(): void {
    if (!this.#output.isFile || !mayStopUnheard() || !this.#store.changed) return;
    this.#write();
    this.#output = this.#open();
  }

  close(): void {
    beforeStopping(undefined);
    this.#write();
  }

  #open(): Output {
    return new Output(this.#path, { replaces: "eeprom" });
  }

  #write(): void {
    const path = this.#path;
    const output = this.#output;
    output.whileLocked(() => {
      const isStored = output.isFile && statSync(path, { throwIfNoEntry: false });
      const stored = isStored ? onFile(path, () => readFileSync(path)) : undefined;
      const image = this.#store.mergeOver(stored);
      output.write(image);
      output.close();
      if (!stored?.length || image.length === stored.length) return;
      tell(`${path} grows from ${stored.length} to ${image.length} bytes, as the firmware wrote past its end`);
    });
  }
}
