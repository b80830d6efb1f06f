/** Where an input's subtitles are: on line 21, in any of the ways that it is kept, or on a teletext page. */
import { headOf, isCompressedVideo, openInput, type Input, type UserFile, type UserFolder } from "@tv/signal-files";
import { InputError, isInputError, onFile } from "@tv/sim";
import { isTransportStream } from "@tv/teletext";
import { openSignal, type ReadOptions } from "../options.js";
import type { TeletextInput } from "../packets.js";
import { line21Of, type CaptionService, type Line21 } from "./line-21.js";
import { trackOfVideo } from "./video-file.js";

/** Samples of 625 lines are taken to have teletext subtitles if this many fields have no captions. */
const FIELDS_TRIED = 12;

export type SubtitleSource = { readonly input: Input; readonly line21: Line21 } | { readonly input: TeletextInput };

interface Wanted extends ReadOptions {
  readonly channel?: CaptionService;
  readonly page?: string;
}

/** Opens a file, and gives compressed video as its captions unless teletext is wanted or there. */
export async function openWithCaptions(
  file: UserFile | UserFolder,
  options: Wanted,
  mostSeconds?: number,
): Promise<Input> {
  if ("files" in file || options.page !== undefined || options.pid !== undefined) return openSignal(file, options);
  const ofVideo = async (): Promise<Input> => ({
    kind: "captions",
    track: await trackOfVideo(file, options, mostSeconds),
  });
  if (isCompressedVideo(headOf(file.source))) return ofVideo();
  if (options.layout || !isTransportStream(file.source)) return openInput(file, options);
  if (options.channel) return ofVideo();
  return openInput(file, options).catch((error: unknown) => {
    if (!isInputError(error)) throw error;
    return ofVideo();
  });
}

export function subtitleSource(file: UserFile | UserFolder, options: Wanted): Promise<SubtitleSource> {
  const { page, channel } = options;
  if (page !== undefined && channel) throw new InputError("--page is for teletext and --channel for line 21; give one");
  return onFile(file.name, async () => {
    const input = await openWithCaptions(file, options);
    if (input.kind === "packets" && !channel) return { input };
    if (page !== undefined) {
      if (input.kind === "samples") return { input };
      throw new InputError("--page needs teletext as it was sent: T42, a transport stream, or samples of the signal");
    }
    const line21 = await line21Of(input, channel === "XDS");
    if (input.kind !== "samples" || channel || line21.lines === 525) return { input, line21 };
    const hasCaptions = Array.from({ length: FIELDS_TRIED }, (_, field) => line21.bytes(field)).some(Boolean);
    return hasCaptions ? { input, line21 } : { input };
  });
}
