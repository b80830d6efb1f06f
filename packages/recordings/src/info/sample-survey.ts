/** What raw samples carry, and on which lines. */
import { demodulated, type SampleInput } from "@tv/signal-files";
import { sliceSignal } from "@tv/vbi-slicer";
import { nearestCaptions } from "../captions/line-21.js";
import { counted } from "../counted.js";
import { goesOn, type ReadOptions } from "../options.js";
import { labelOf, wssOf, type ProgrammeLabel } from "../station-data.js";
import { CaptionSurvey } from "./caption-survey.js";
import type { RecordingInfo, ServiceInfo } from "./facts.js";
import { TeletextSurvey } from "./teletext-survey.js";
import { Votes } from "./votes.js";

const NAMES = {
  teletext: "teletext",
  "teletext-525": "teletext",
  vps: "vps",
  wss: "wss",
  caption: "captions",
} as const;

/** A file of more than a minute is looked at in this many stretches, each long enough for two packets 8/30. */
const STRETCHES = 24;
const STRETCH_FIELDS = 128;

function* fieldsToExamine(signal: { readonly fields: number }): Generator<number> {
  const spacing = 2 * Math.floor(signal.fields / STRETCHES / 2);
  const isWhole = spacing <= STRETCH_FIELDS || spacing === Infinity;
  for (let count = 0; isWhole ? count < signal.fields : count < STRETCHES * STRETCH_FIELDS; count++) {
    yield isWhole ? count : Math.floor(count / STRETCH_FIELDS) * spacing + (count % STRETCH_FIELDS);
  }
}

export async function surveySamples(input: SampleInput, options: ReadOptions): Promise<Partial<RecordingInfo>> {
  const { mode = "auto", fullField } = options;
  const services = Object.keys(NAMES) as (keyof typeof NAMES)[];
  const signal = sliceSignal(await demodulated(input.signal), { mode, fullField, services });
  const { lines, fieldSeconds } = signal.standard;
  const clock = { lines, seconds: 0 };
  const [teletext, captions] = [new TeletextSurvey(clock), new CaptionSurvey()];
  const [labels, aspects] = [new Votes<ProgrammeLabel>(), new Votes<string>()];
  const found = new Map<ServiceInfo["service"], { lines: Votes<number>; count: number }>();
  let [examined, unlocked, confidence, last] = [0, 0, 0, -1];

  for (const field of fieldsToExamine(signal)) {
    const data = signal.dataLines(field);
    if (field >= signal.fields) break;
    if (field !== last + 1) teletext.interrupt();
    [last, clock.seconds] = [field, field * fieldSeconds];
    examined++;
    unlocked += Number(!signal.locked(field));
    captions.add(field % 2, nearestCaptions(data, signal.standard));
    for (const line of data) {
      const name = NAMES[line.service];
      const seen = found.get(name) ?? { lines: new Votes<number>(), count: 0 };
      found.set(name, seen);
      seen.count++;
      seen.lines.add(line.line);
      confidence += line.confidence ?? 1;
      if (name === "teletext") teletext.receive(line.bytes, line);
      if (line.errors?.some(Boolean)) continue;
      if (name === "vps") labels.add(labelOf(line.bytes));
      if (name === "wss") aspects.add(wssOf(line.bytes).aspect);
    }
    if (!(await goesOn(options, field / signal.fields, counted(examined, "field")))) break;
  }

  const count = [...found.values()].reduce((sum, seen) => sum + seen.count, 0);
  const { signal: samples } = input;
  return {
    layout: {
      name: input.layout,
      lines,
      rate: samples.rate,
      lineSamples: samples.depth === "lines" ? samples.samplesPerLine : undefined,
    },
    seconds: Number.isFinite(signal.fields) ? signal.fields * fieldSeconds : undefined,
    examinedSeconds: examined < signal.fields ? examined * fieldSeconds : undefined,
    services: Array.from(found, ([service, seen]) => ({
      service,
      lines: seen.lines.credible.sort((a, b) => a - b),
      count: seen.count,
    })),
    ...teletext.facts(),
    labels: [
      ...labels.credible.map((label) => ({ from: "vps" as const, ...label })),
      ...teletext.labels.credible.map((label) => ({ from: "8/30" as const, ...label })),
    ],
    aspect: aspects.commonest,
    captionChannels: found.has("captions") ? captions.channels : undefined,
    quality: {
      parity: teletext.parity,
      confidence: count > 0 ? confidence / count : undefined,
      fieldsWithoutSync: unlocked,
    },
  };
}
