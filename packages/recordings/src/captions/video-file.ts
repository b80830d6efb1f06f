/** The captions of compressed video, which another program decodes: those in its stream, or else in its top rows. */
import { CcDataTrack, type CaptionTrack } from "@tv/captions";
import { videoDecoder, type UserFile } from "@tv/signal-files";
import { goesOn, type ReadOptions } from "../options.js";
import { RowReader, TOP_ROWS } from "./picture-rows.js";

const ROW_SAMPLES = 720;
/** A picture with no captions in its top rows for this long is searched no further. */
const ROW_SEARCH_SECONDS = 120;
/** The first byte of `cc_data` for a valid word of the first field. */
const FIELD_1 = 0xfc;

const reached = (seconds: number): string => `${Math.floor(seconds)} s of video`;

/** @param mostSeconds - How much of the video to read. */
export async function trackOfVideo(
  file: UserFile,
  options: ReadOptions,
  mostSeconds = Infinity,
): Promise<CaptionTrack> {
  const decoder = videoDecoder(file, "captions");
  const gathered = new CcDataTrack();
  for await (const { seconds, data } of decoder.ccData()) {
    if (seconds > mostSeconds) break;
    gathered.add(seconds, data);
    if (!(await goesOn(options, 0, reached(seconds)))) return gathered.track();
  }
  if (gathered.track().frames > 0) return gathered.track();
  if (gathered.hasDtvcc) options.warn?.(`${file.name}: it has CTA-708 captions, which are not read`);

  const reader = new RowReader();
  let hasRows = false;
  for await (const { seconds, data } of decoder.topRows(ROW_SAMPLES, TOP_ROWS)) {
    const rows = Array.from({ length: data.length / ROW_SAMPLES }, (_, row) =>
      data.subarray(row * ROW_SAMPLES, (row + 1) * ROW_SAMPLES),
    );
    const words = reader.read(rows).flatMap((bytes, field) => (bytes ? [FIELD_1 + field, ...bytes] : []));
    gathered.add(seconds, words);
    hasRows ||= words.length > 0;
    if (seconds > (hasRows ? mostSeconds : ROW_SEARCH_SECONDS) || !(await goesOn(options, 0, reached(seconds)))) break;
  }
  return gathered.track();
}
