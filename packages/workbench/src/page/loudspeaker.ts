/** Plays pieces of sound end to end, a little after they come. */

const CUSHION_SECONDS = 0.08;
/** Sound that comes faster than it is played, as at a high speed, is dropped past this. */
const LONGEST_QUEUE_SECONDS = 0.4;

export class Loudspeaker {
  #context: AudioContext | undefined;
  #freeAt = 0;

  /** Browsers allow this only after a click or a key. */
  open(rate?: number): void {
    this.#context ??= new AudioContext({ sampleRate: rate });
  }

  close(): void {
    void this.#context?.close();
    this.#context = undefined;
    this.#freeAt = 0;
  }

  play(samples: Float32Array, rate: number): void {
    const context = this.#context;
    if (!context || samples.length === 0 || this.#freeAt > context.currentTime + LONGEST_QUEUE_SECONDS) return;
    if (this.#freeAt <= context.currentTime)
      this.#freeAt = Math.ceil((context.currentTime + CUSHION_SECONDS) * rate) / rate;
    const buffer = context.createBuffer(1, samples.length, rate);
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(this.#freeAt);
    this.#freeAt += buffer.duration;
  }
}
