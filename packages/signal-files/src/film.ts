/**
 * Compressed video as a channel. A signal is read by position, so the video is decoded in clips, each when it is first
 * shown: a run that draws one frame decodes one clip, wherever in the video that is. Left out: the sound.
 */
import { InputError, isInputError, onFile } from "@tv/sim";
import { isTransportStream } from "@tv/teletext";
import { createPicture, lineStandard, readY4m, type DecodedSignal, type LineStandard, type Picture } from "@tv/video";
import { headOf, type Input } from "./formats.js";
import { openInput, type OpenOptions, type UserFile, type UserFolder } from "./open.js";
import { captionSignal } from "./sources.js";
import { isCompressedVideo, videoDecoder, type VideoDecoder } from "./video-files.js";

/** About 30 MB of Y4M. */
const CLIP_FRAMES = 50;
/** Captions come only with every picture decoded, so a set gets those of the start, if they begin soon. */
const CAPTION_SECONDS = { searched: 5, read: 60 };
/** Video whose first bytes do not tell it from sound or from a still. */
const VIDEO_EXTENSIONS = /\.(ogv|ogm|gif|ivf|hevc|h?26[45]|rm|rmvb|wtv)$/i;

function picturesOf(
  name: string,
  decoder: VideoDecoder,
  standard: LineStandard,
  fields: number,
): DecodedSignal["picture"] {
  const frameSeconds = 2 * standard.fieldSeconds;
  const height = 2 * standard.activeLines;
  const format = { width: (4 * height) / 3, height, framesPerSecond: 1 / frameSeconds, frames: CLIP_FRAMES };
  let clip: { readonly index: number; readonly picture: (frame: number) => Picture } | undefined;
  function decode(index: number): (frame: number) => Picture {
    const file = onFile(name, () => decoder.clip(index * CLIP_FRAMES * frameSeconds, format));
    // The sound may outlast the pictures, and then the clip is short or only a header.
    if (file.length < format.width * height) {
      const black = createPicture(format.width, height);
      return () => black;
    }
    const film = readY4m(file, { lines: standard.lines });
    return (frame) => film.picture(Math.min(2 * frame, film.fields - 1));
  }
  return (field) => {
    const frame = (field % fields) >> 1;
    const index = Math.floor(frame / CLIP_FRAMES);
    if (clip?.index !== index) clip = { index, picture: decode(index) };
    return clip.picture(frame % CLIP_FRAMES);
  };
}

async function captionsOf(decoder: VideoDecoder, over: DecodedSignal): Promise<DecodedSignal | undefined> {
  const { CcDataTrack } = await import("@tv/captions");
  const gathered = new CcDataTrack();
  const start = decoder.ccData(CAPTION_SECONDS.searched)[Symbol.asyncIterator]();
  if ((await start.next()).done) return undefined;
  await start.return?.();
  for await (const { seconds, data } of decoder.ccData(CAPTION_SECONDS.read)) gathered.add(seconds, data);
  return captionSignal(gathered.track(), over);
}

async function openFilm(file: UserFile, standard: LineStandard, { warn }: OpenOptions): Promise<Input> {
  const decoder = videoDecoder(file, "film");
  const seconds = decoder.seconds();
  const fields = 2 * Math.round(seconds / (2 * standard.fieldSeconds));
  if (!(fields > 0)) throw new InputError("ffmpeg finds no moving picture in it");
  const picture = picturesOf(file.name, decoder, standard, fields);
  const film: DecodedSignal = { depth: "decoded", standard, picture, dataLines: () => [] };
  const captioned = standard.lines === 525 ? await captionsOf(decoder, film) : undefined;
  if (!captioned) return { kind: "film", signal: film };
  if (seconds > CAPTION_SECONDS.read) {
    warn?.(
      `${file.name}: the set gets the captions of its first ${CAPTION_SECONDS.read} s; tv captions reads them all`,
    );
  }
  return { kind: "film", signal: { ...film, dataLines: (field) => captioned.dataLines(field % fields) } };
}

/**
 * As `openInput`, but compressed video is a film that goes round again, and so is a transport stream with no teletext.
 * @param home - The standard for such a film, unless the options give its lines.
 */
export function openForSet(file: UserFile | UserFolder, home: LineStandard, options: OpenOptions = {}): Promise<Input> {
  return onFile(file.name, async () => {
    if ("files" in file || options.pid !== undefined) return openInput(file, options);
    const standard = options.lines ? lineStandard(options.lines) : home;
    if (isCompressedVideo(headOf(file.source))) return openFilm(file, standard, options);
    return openInput(file, options).catch(async (error: unknown) => {
      if (!isInputError(error)) throw error;
      if (VIDEO_EXTENSIONS.test(file.name)) return openFilm(file, standard, options);
      if (!Number.isFinite(file.source.size) || !isTransportStream(file.source)) throw error;
      return openFilm(file, standard, options).catch((second: unknown) => {
        if (isInputError(second)) error.message += `; and ${second.message}`;
        throw error;
      });
    });
  });
}
