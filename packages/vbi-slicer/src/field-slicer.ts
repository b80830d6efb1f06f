/** Which services to look for on which lines, and the plain slicing of them. */
import { DATA_SERVICES, fieldLine, type DataLine, type LineStandard, type Service } from "@tv/video";
import { LineSlicer } from "./line-slicer.js";
import type { Samples } from "./samples.js";

/** What to look for. */
export interface ServiceOptions {
  /** By default, all those of the line standard. Captions on 625 lines must be asked for. */
  readonly services?: readonly Service[];
  /** Looks for teletext on the picture's lines too. */
  readonly fullField?: boolean;
}

const ALL_SERVICES = Object.keys(DATA_SERVICES) as Service[];

/** A caption decoder can be set to lines other than 21 (P8xCx70 data sheet, 17). */
const CAPTION_LINES = { firstLine: 17, lastLine: 23 };

export const teletextOf = (standard: LineStandard): Service => (standard.lines === 625 ? "teletext" : "teletext-525");

export class FieldSlicer {
  /** The last line of a field on which anything is looked for. */
  readonly lastLine: number = 0;
  readonly #standard: LineStandard;
  /** By the line's number in its field. */
  readonly #slicers: LineSlicer[][] = [];
  readonly #teletext: LineSlicer | undefined;

  constructor(standard: LineStandard, rate: number, { services: asked, fullField = false }: ServiceOptions) {
    const services = asked ?? ALL_SERVICES;
    this.#standard = standard;
    for (const service of ALL_SERVICES) {
      const home = DATA_SERVICES[service].standard;
      // Tapes of 625 lines have captions too, on line 22, at the same multiple of their line rate.
      const isSent = home.lines === standard.lines || (service === "caption" && asked !== undefined);
      if (!services.includes(service) || !isSent) continue;
      const slicer = new LineSlicer({ service, rate: rate * (standard.lineSeconds / home.lineSeconds) });
      const isTeletext = service === teletextOf(standard);
      const lines = service === "caption" ? CAPTION_LINES : DATA_SERVICES[service];
      const lastLine = isTeletext && fullField ? standard.firstActiveLine + standard.activeLines - 1 : lines.lastLine;
      for (let line = lines.firstLine; line <= lastLine; line++) (this.#slicers[line] ??= []).push(slicer);
      this.lastLine = Math.max(this.lastLine, lastLine);
      if (isTeletext) this.#teletext = slicer;
    }
  }

  /** Whether anything is looked for on a line of the frame. */
  wants(line: number): boolean {
    return this.#slicersOf(line) !== undefined;
  }

  wantsTeletext(line: number): boolean {
    return this.#teletext !== undefined && this.#slicersOf(line)?.[0] === this.#teletext;
  }

  slice(samples: Samples, line: number, withTeletext = true): DataLine | undefined {
    for (const slicer of this.#slicersOf(line) ?? []) {
      if (slicer === this.#teletext && !withTeletext) continue;
      const data = slicer.slice(samples, line);
      if (data) return data;
    }
    return undefined;
  }

  #slicersOf(line: number): LineSlicer[] | undefined {
    return this.#slicers[fieldLine(this.#standard, line)];
  }
}
