import { Listeners, type Alarm, type Circuit, type ReadonlySignal, type Signal, type Unsubscribe } from "@tv/sim";
import { CONNECTIONS, fieldLine, type DataLine, type Picture, type Raster, type VideoSignal } from "@tv/video";
import type { Reception } from "./reception.js";

/**
 * A video input of a chip, after its slicer: whether there is sync, and each data line when the line ends.
 * Not modelled: an input that is out of step with the raster.
 */
export interface VideoInput {
  /** The lines of the signal that is there, or 0 when there is no sync. */
  readonly sync: ReadonlySignal<0 | 525 | 625>;
  /** Calls `listener` at the end of each line that carries data. */
  onDataLine(listener: (line: DataLine) => void): Unsubscribe;
  /** The frame that a field is part of; nothing when there is no signal. */
  picture(field: number): Picture | undefined;
}

/** The switch between a set's tuner and its AV socket. */
export interface AvSwitch {
  readonly input: VideoInput;
  isOnAv(): boolean;
}

/** What comes out of the switch. */
export function switchedInput(tuner: VideoInput, av: AvSwitch | undefined): VideoInput {
  if (!av) return tuner;
  const chosen = (): VideoInput => (av.isOnAv() ? av.input : tuner);
  return {
    get sync() {
      return chosen().sync;
    },
    picture: (field) => chosen().picture(field),
    onDataLine(listener) {
      const ends = [tuner, av.input].map((input) => input.onDataLine((line) => input === chosen() && listener(line)));
      return () => ends.forEach((end) => end());
    },
  };
}

export class SlicedInput implements VideoInput {
  readonly sync: Signal<0 | 525 | 625>;

  readonly #circuit: Circuit;
  readonly #raster: Raster;
  readonly #reception: () => Reception | undefined;
  readonly #lineEnd: Alarm;
  readonly #listeners = new Listeners<DataLine>();
  readonly #state = { delivered: 0 };
  /** The present field's, fetched again after a restore. */
  #lines: readonly DataLine[] | undefined;

  constructor(
    circuit: Circuit,
    name: string,
    raster: Raster,
    source: () => VideoSignal | undefined,
    receive: (signal: VideoSignal) => Reception,
  ) {
    this.sync = circuit.signal<0 | 525 | 625>(`${name} sync`, 0);
    this.#circuit = circuit;
    this.#raster = raster;
    this.#reception = () => {
      const signal = source();
      return signal && receive(signal);
    };
    this.#lineEnd = circuit.alarm(name, () => this.#deliver());
    circuit.keep(name, this.#state, () => (this.#lines = undefined));
    raster.onField(() => this.#startField());
  }

  onDataLine(listener: (line: DataLine) => void): Unsubscribe {
    this.#circuit.provide(CONNECTIONS.dataLines);
    return this.#listeners.add(listener);
  }

  picture(field: number): Picture | undefined {
    const reception = this.#reception();
    return reception?.locked(field) ? reception.picture(field) : undefined;
  }

  #startField(): void {
    const reception = this.#reception();
    this.sync.set(reception?.locked(this.#raster.field) ? reception.standard.lines : 0);
    this.#state.delivered = 0;
    this.#lines = undefined;
    if (this.#listeners.any) this.#waitForLine();
  }

  #nextLine(): DataLine | undefined {
    if (!this.#lines) {
      const reception = this.#reception();
      const inStep = reception?.standard === this.#raster.standard;
      this.#lines = inStep ? reception.dataLines(this.#raster.field) : [];
    }
    return this.#lines.at(this.#state.delivered);
  }

  #waitForLine(): void {
    const raster = this.#raster;
    const next = this.#nextLine();
    // The line's last tick, so that its data is there before anything that happens as the next line starts.
    this.#lineEnd.at(next ? raster.tickOf(fieldLine(raster.standard, next.line) + 1) - 1 : Infinity);
  }

  #deliver(): void {
    const line = this.#nextLine();
    this.#state.delivered++;
    this.#waitForLine();
    if (line) this.#listeners.call(line);
  }
}
