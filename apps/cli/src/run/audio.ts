import type { Machine } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { wavHeader, wavSamples } from "@tv/video";
import type { Output } from "../io/output.js";

/** Writes what the set's loudspeaker gives as a WAV file. The result puts the length in its header. */
export function recordAudio({ chip: { sound }, board }: Machine, output: Output): () => void {
  if (!sound) throw new InputError(`--audio: the ${board.part} makes no sound; a TDA955x does, such as the TDA9565`);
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
