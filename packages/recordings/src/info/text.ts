/** What is known of a recording, as lines for a person. */
import { counted, grouped } from "../counted.js";
import type { ProgrammeLabel } from "../station-data.js";
import type { RecordingInfo, ServiceInfo, SubtitlePageInfo } from "./facts.js";

const SERVICE_NAMES = { teletext: "Teletext", vps: "VPS", wss: "WSS", captions: "Captions" };
const NAME_COLUMNS = 16;

const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
const joined = (parts: readonly (string | false | 0 | undefined)[], by = ", "): string =>
  parts.filter(Boolean).join(by);

function duration(seconds: number): string {
  return seconds < 60
    ? `${Number(seconds.toFixed(2))} s`
    : `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

/** Such as "7-18, 320". */
function ranges(lines: readonly number[]): string {
  const starts = lines.filter((line) => !lines.includes(line - 1));
  const ends = lines.filter((line) => !lines.includes(line + 1));
  return starts.map((start, index) => (ends[index] > start ? `${start}-${ends[index]}` : start)).join(", ");
}

function placeOf({ service, lines, pid, count }: ServiceInfo): string {
  const amount = count !== undefined && counted(count, service === "teletext" ? "packet" : "line");
  const where = lines ? `line${lines.length > 1 ? "s" : ""} ${ranges(lines)}` : pid !== undefined && `PID ${pid}`;
  return joined([amount, where], " on ") || "yes";
}

/** A label that is no date tells a recorder something else, such as to wait. */
function labelText({ cni, day, month, hour, minute }: ProgrammeLabel): string {
  const isDate = day > 0 && month > 0 && month <= 12 && hour < 24 && minute < 60;
  return `network ${cni}, ${isDate ? `programme of ${two(month)}-${two(day)} at ${two(hour)}:${two(minute)}` : "no programme"}`;
}

function subtitleText({ page, language, hardOfHearing, pid, hasText }: SubtitlePageInfo): string {
  const notes = joined([
    language,
    hardOfHearing && "hard of hearing",
    hasText === false && "no text",
    hasText === undefined && `PID ${pid}`,
  ]);
  return notes ? `${page} (${notes})` : page;
}

function qualityText({ parity, damagedPackets, confidence, fieldsWithoutSync }: RecordingInfo["quality"] = {}): string {
  return joined(
    [
      parity !== undefined && `${(Math.floor(1e4 * parity + 1e-6) / 100).toFixed(2)}% of text bytes have valid parity`,
      damagedPackets && counted(damagedPackets, "damaged packet"),
      confidence !== undefined && `mean confidence ${confidence.toFixed(2)}`,
      fieldsWithoutSync && `${counted(fieldsWithoutSync, "field")} without sync`,
    ],
    "; ",
  );
}

/** The text of `tv info`. */
export function infoText(info: RecordingInfo): string {
  const { bytes, layout, seconds, examinedSeconds, utcOffset = 0, pages, subpages = 0 } = info;
  const rows: (readonly [string, string | false | 0 | undefined])[] = [
    ["File", joined([info.name, info.format, bytes && counted(bytes, "byte")])],
    [
      "Layout",
      layout &&
        joined([
          layout.name,
          `${layout.lines} lines`,
          `${grouped(Math.round(layout.rate))} Hz`,
          layout.lineSamples && `${layout.lineSamples} samples a line`,
        ]),
    ],
    [
      "Length",
      seconds !== undefined &&
        joined([
          duration(seconds),
          info.secondsAreAssumed && "if a field has 16 lines",
          examinedSeconds && `of which ${duration(examinedSeconds)} was examined`,
        ]),
    ],
    ...info.services.map((service) => [SERVICE_NAMES[service.service], placeOf(service)] as const),
    ["Services", info.services.length === 0 && "none"],
    ["Station", joined([info.station, info.network && `network ${info.network}`])],
    ["Start", info.date && `${info.date} ${info.time} UTC; local time is UTC${utcOffset < 0 ? "" : "+"}${utcOffset}`],
    ...(info.labels ?? []).map(
      (label) => [label.from === "vps" ? "VPS label" : "PDC label", labelText(label)] as const,
    ),
    ["Aspect", info.aspect],
    ["Header", info.header],
    ["Pages", pages && `${grouped(pages)}, with ${counted(subpages, "subpage")}`],
    ["Subtitle pages", info.subtitlePages?.map(subtitleText).join(", ")],
    ["Channels", info.captionChannels?.join(", ")],
    ["Quality", qualityText(info.quality)],
  ];
  return rows.flatMap(([name, value]) => (value ? name.padEnd(NAME_COLUMNS) + value : [])).join("\n");
}
