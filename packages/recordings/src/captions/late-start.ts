/**
 * A recording may start amid captions, after the code that chose their style. A decoder shows nothing until the next
 * such code, so the style is worked out from the codes that follow, and sent to it first.
 */
import { controlWord, type CaptionChannel } from "@tv/captions";
import { fieldOf, OPENING_FRAMES, type CaptionService, type Line21 } from "./line-21.js";

/** The style that was in force before each code, if it is the first of these to come. Pop-on needs no telling. */
const STYLE_BEFORE = {
  CR: "RU3",
  RU2: "RU2",
  RU3: "RU3",
  RU4: "RU4",
  RDC: "RDC",
  RCL: undefined,
  EOC: undefined,
  TR: undefined,
  RTD: undefined,
} as const;
const CODES = Object.keys(STYLE_BEFORE) as (keyof typeof STYLE_BEFORE)[];

/** The word to send before the recording starts, if one is needed. */
export function missedStyle(line21: Line21, service: CaptionService): number | undefined {
  if (!service.startsWith("CC")) return undefined;
  const channel = Number(service[2]) as CaptionChannel;
  const words = CODES.map((code) => controlWord(code, channel));
  let hasText = false;
  for (let frame = line21.nextFrame(0), count = 0; frame < Infinity && count < OPENING_FRAMES; count++) {
    const [first, second] = line21.bytes(2 * frame + fieldOf(service) - 1) ?? [0, 0];
    const code = CODES.find((_, index) => words[index] === ((first << 8) | second));
    const style = code && STYLE_BEFORE[code];
    if (code) return style && (hasText || code === "CR") ? controlWord(style, channel) : undefined;
    hasText ||= (first & 0x7f) >= 0x20;
    frame = line21.nextFrame(frame + 1);
  }
  return undefined;
}
