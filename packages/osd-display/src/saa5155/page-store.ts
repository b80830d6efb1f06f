/** The page memory of an SAA5155, and a stand-in for the decoder that fills it. Not modelled: page selection. */
import type { Circuit } from "@tv/sim";
import type { Raster } from "@tv/video";
import { PAGE_WORDS } from "./page-memory.js";

/** What an {@link AntiopePageStore} shows. */
export interface AntiopePageStoreOptions {
  readonly raster: Raster;
  readonly pages: readonly Uint16Array[];
  /** How long each of several pages stays; 8 by default. */
  readonly pageSeconds?: number;
}

/** Page memory that takes each of some pages in turn, between fields. Make it before the display that reads it. */
export class AntiopePageStore {
  /** The memory. What is written here stays until the next page comes; a single page is loaded only once. */
  readonly words = new Uint16Array(PAGE_WORDS);

  constructor(circuit: Circuit, { raster, pages, pageSeconds = 8 }: AntiopePageStoreOptions) {
    const { clock } = circuit;
    const state = circuit.keep("page memory", { words: this.words, page: 0 });
    if (pages.length === 0) return;
    this.words.set(pages[0]);
    raster.onField(() => {
      const due = Math.floor(clock.now / Math.max(1, clock.ticks(pageSeconds))) % pages.length;
      if (due !== state.page) this.words.set(pages[(state.page = due)]);
    });
  }
}
