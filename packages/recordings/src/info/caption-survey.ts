/** Which services of line 21 have text (CTA-608, 7.7 and 9.3). */
import { captionWord, CONTROL_CODES } from "@tv/captions";
import { CAPTION_SERVICES, type CaptionService } from "../captions/line-21.js";

const { TR, RTD, RCL, RDC, RU2, RU3, RU4, EOC } = CONTROL_CODES;
const STARTS_TEXT: readonly number[] = [TR, RTD];
const STARTS_CAPTIONS: readonly number[] = [RCL, RDC, RU2, RU3, RU4, EOC];
const SECOND_CHANNEL = 0x08;
const XDS_END = 0x0f;

export class CaptionSurvey {
  readonly #found = new Set<CaptionService>();
  /** By field: the channel that its characters are for, from 0 to 3, unless they are XDS or it is not yet known. */
  readonly #channels: (number | undefined)[] = [];
  /** By channel. */
  readonly #isText: boolean[] = [];

  get channels(): CaptionService[] {
    return CAPTION_SERVICES.filter((service) => this.#found.has(service));
  }

  /** @param field - 0 or 1. */
  add(field: number, bytes: Uint8Array | undefined): void {
    if (!bytes || captionWord(bytes[0], bytes[1]) !== ((bytes[0] << 8) | bytes[1])) return;
    const [first, second] = [bytes[0] & 0x7f, bytes[1] & 0x7f];
    const channel = this.#channels[field];
    if (first >= 0x20) {
      if (channel !== undefined) this.#found.add(CAPTION_SERVICES[channel + (this.#isText[channel] ? 4 : 0)]);
    } else if (first > XDS_END) {
      const chosen = (this.#channels[field] = 2 * field + (first & SECOND_CHANNEL ? 1 : 0));
      const isCommand = (first & ~SECOND_CHANNEL & ~1) === 0x14;
      if (isCommand && [...STARTS_TEXT, ...STARTS_CAPTIONS].includes(second))
        this.#isText[chosen] = STARTS_TEXT.includes(second);
    } else if (first > 0) {
      this.#channels[field] = undefined;
      if (first === XDS_END) this.#found.add("XDS");
    }
  }
}
