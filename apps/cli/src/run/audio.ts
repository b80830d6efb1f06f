import type { Machine } from "@tv/chassis";
import { wavHeader, wavSamples } from "@tv/video";
import type { Output } from "../io/output.js";

/** Writes what the set's loudspeaker gives as a WAV file. The result puts the length in its header. */
export function recordAudio({ chip: { sound } }: Machine, output: Output): () => void {
  if (!sound) return () => {};
  const { rate } = sound;
  let length = 0;
  output.write(wavHeader({ rate }));
  const leave = sound.listen((samples) => {
    output.write(wavSamples(samples));
    length += samples.length;
  });
  return () => {
    leave();
    output.rewriteStart(wavHeader({ rate, length }));
  };
}
