/** What `tv slice` says when it has finished. */
import { countParity, guessLayout, type LayoutGuess } from "@tv/vbi-slicer";
import { RAW_LAYOUTS, type LineStandard } from "@tv/video";
import type { SampleInput, SlicedField } from "./fields.js";

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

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
      this.#unlocked > 0 && `${this.#unlocked.toLocaleString("en")} without sync`,
      this.lines > 0 && `mean confidence ${(this.#confidence / this.lines).toFixed(2)}`,
      this.#textBytes > 0 && `${parity}% of text bytes had valid parity before any repair`,
      this.#repaired > 0 && `${counted(this.#repaired, "packet")} repaired`,
    ];
    return parts.filter(Boolean).join("; ");
  }
}

function flagsOf({ layout, lines, rate, sample }: LayoutGuess): string {
  return layout === "cvbs" ? `--layout cvbs --rate ${rate} --sample ${sample}` : `--layout ${layout} --lines ${lines}`;
}

/** Why samples may have given nothing: what was assumed of them, and the flags that fit them if others do. */
export function explainSilence(
  { layout, source, signal }: SampleInput,
  standard: LineStandard,
  sample: string | undefined,
): { message: string; misread: boolean } {
  const type = sample ?? RAW_LAYOUTS[layout][standard.lines].sample;
  const assumed = `the samples were read as layout ${layout}, ${standard.lines} lines, ${type} at ${signal.rate} Hz`;
  const guess = guessLayout(source);
  if (!guess) return { message: `${assumed}, and no other layout or rate shows a signal`, misread: false };
  const rate = guess.rate ?? RAW_LAYOUTS[guess.layout][guess.lines].rate;
  const isVideo = layout === "cvbs" || layout === "tbc";
  const sameKind = guess.layout === "cvbs" ? isVideo && guess.sample === type : layout !== "cvbs";
  const fits = sameKind && guess.lines === standard.lines && Math.abs(rate / signal.rate - 1) < 0.003;
  const carried = guess.services.length > 0 ? guess.services.join(" and ") : "no data";
  if (fits) return { message: `${assumed}, which fits; they carry ${carried}`, misread: false };
  return { message: `${assumed}; try ${flagsOf(guess)}, which shows a signal with ${carried}`, misread: true };
}
