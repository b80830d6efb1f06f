/**
 * The video that goes on to the controller's data capture (TDA955x data sheet, block diagram).
 * A slicer is given the selected input itself, as what it reads must depend on the field's number alone; so IQ counts
 * only while the processor, as it is set, finds video in it. The choice is made once a field.
 */
import type { Circuit } from "@tv/sim";
import type { VideoSignal } from "@tv/video";
import type { BusInterface } from "./bus-interface.js";
import type { TvProcessorOptions } from "./options.js";
import type { Source, SourceSwitch } from "./source-switch.js";

export class CaptureFeed {
  readonly #options: TvProcessorOptions;
  readonly #bus: BusInterface;
  readonly #sources: SourceSwitch;
  readonly #state: { field: number; source: Source | "none" };

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions, sources: SourceSwitch) {
    this.#options = options;
    this.#bus = bus;
    this.#sources = sources;
    this.#state = circuit.keep("tv-processor capture feed", { field: -1, source: "none" });
  }

  /** A slicer may hear of a new field before the processor does, and finds the same choice. */
  get signal(): VideoSignal | undefined {
    this.startField();
    return this.#signalAt(this.#state.source);
  }

  /** Call before the other stages look at the new field. */
  startField(): void {
    const { field } = this.#options.raster;
    if (field === this.#state.field) return;
    const { source, signal } = this.#sources.selected;
    const demodulated = this.#signalAt(source)?.depth !== "iq" || this.#bus.status.STATUS_0.IFI === 1;
    this.#state.field = field;
    this.#state.source = signal && demodulated ? source : "none";
  }

  #signalAt(source: Source | "none"): VideoSignal | undefined {
    const { tuner, cvbs2, cvbs3 } = this.#options;
    if (source === "none") return undefined;
    if (source === "cvbs1") return tuner?.().signal;
    return source === "cvbs2" ? cvbs2?.() : cvbs3?.();
  }
}
