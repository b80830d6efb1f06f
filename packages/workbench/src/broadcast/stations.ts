/** Puts a demo's stations on the air: with teletext on 625 lines, and with captions on 525. */
import {
  CaptionTrack,
  popOnTrack,
  readSrt,
  xdsNetworkName,
  xdsProgrammeName,
  xdsRating,
  FRAME_SECONDS,
} from "@tv/captions";
import { captionSignal, teletextSignal } from "@tv/chassis";
import type { Channel } from "@tv/session/core";
import { lineStandard, stillSignal, type DecodedSignal, type LineStandard, type Picture } from "@tv/video";
import type { Demo, DemoStation } from "../demo.js";
import { DEFAULT_STATIONS } from "./default-stations.js";

const CAPTION_SECONDS = 4;
/** A rating must come this often, or a blocked programme would be seen for long after a change of channel. */
const XDS_SECONDS = 2;

/** The captions in turn, round and round, with the programme's rating and name in the second field. */
function captioned({ name, network = name, captions, rating }: DemoStation, over: DecodedSignal): DecodedSignal {
  if (!captions?.length) return over;
  const cues = captions.map((text, index) => ({
    ...readSrt(`00:00:00,000 --> 00:00:01,000\n${text}`).cues[0],
    startSeconds: 1.5 + index * CAPTION_SECONDS,
    endSeconds: 1.5 + (index + 1) * CAPTION_SECONDS,
  }));
  const frames = Math.round((captions.length * CAPTION_SECONDS) / FRAME_SECONDS);
  const words = [...(rating ? xdsRating(rating) : []), ...xdsProgrammeName(name), ...xdsNetworkName(network)];
  const rounds = (captions.length * CAPTION_SECONDS) / XDS_SECONDS;
  const names = Array.from({ length: rounds }, (_, index) => ({
    frame: 15 + Math.round((index * frames) / rounds),
    field: 2 as const,
    words,
  }));
  const signal = captionSignal(new CaptionTrack([...popOnTrack(cues).bursts, ...names]), over);
  return { ...signal, dataLines: (field) => signal.dataLines(field % (2 * frames)) };
}

function withTeletext(
  { name, network = name, teletext }: DemoStation,
  over: DecodedSignal,
  start?: Date,
): DecodedSignal {
  return teletext ? teletextSignal(teletext({ station: network, start }), over) : over;
}

/** Each picture is drawn when it is first seen. */
export function bundledStations({ stations = DEFAULT_STATIONS }: Demo, usual: LineStandard, start?: Date): Channel[] {
  return stations.map((station) => {
    const standard = station.lines ? lineStandard(station.lines) : usual;
    let picture: Picture | undefined;
    const still = { ...stillSignal(standard), picture: () => (picture ??= station.picture(standard)) };
    const signal = standard.lines === 625 ? withTeletext(station, still, start) : captioned(station, still);
    return { name: station.name, signal };
  });
}
