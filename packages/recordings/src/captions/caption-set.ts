/** A set with a P83C770 and its firmware, switched to a service by the remote control, and played line 21. */
import { createBoard, type P8xCx70 } from "@tv/board-p8xcx70";
import { NULL_WORD } from "@tv/captions";
import type { Machine } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { frameLine, LINES_525, stillSignal, type DataLine } from "@tv/video";
import { missedStyle } from "./late-start.js";
import { CAPTION_SERVICES, fieldOf, type CaptionService, type Line21 } from "./line-21.js";

const PART = "P83C770";
const SLICED_LINE = 21;

/** After this many frames of nulls the firmware has finished any scroll or panel, and the rest can be left out. */
const SETTLING_FRAMES = 20;

/** In the middle of the text, when the firmware leaves display memory alone. */
const QUIET_LINE = 130;

const NULLS: Uint8Array = Uint8Array.of(NULL_WORD >> 8, NULL_WORD);

export class CaptionSet {
  readonly machine: Machine<P8xCx70>;
  readonly #line21: Line21;
  readonly #service: CaptionService;
  readonly #lines = [0, 1].map((field) => [
    { service: "caption" as const, line: frameLine(LINES_525, field, SLICED_LINE), bytes: NULLS },
  ]);
  /** Add this to the set's field to get the input's. Until the service is chosen, the input is held back. */
  #offset = -Infinity;
  /** What is sent while it is. */
  #waiting = NULLS;

  static async switchOn(line21: Line21, service: CaptionService): Promise<CaptionSet> {
    return new CaptionSet(line21, service, (await demoFirmware("p8xcx70", PART))?.hex);
  }

  private constructor(line21: Line21, service: CaptionService, firmware: string | undefined) {
    this.#line21 = line21;
    this.#service = service;
    const input = { ...stillSignal(LINES_525), dataLines: (field: number) => this.#dataLines(field) };
    this.machine = createBoard(PART, { firmware, input });
    // The captions key offers only the services that have been heard, and the menu offers them all.
    const steps = CAPTION_SERVICES.indexOf(service);
    if (steps > 0) this.machine.press(`menu up up ${"right ".repeat(steps)}exit`);
    this.machine.run({ seconds: this.machine.controls.busyUntil });
  }

  /** Gives the number of each frame of the input once its effect is on the screen. */
  *frames(): Generator<number> {
    const { raster } = this.machine;
    const late = fieldOf(this.#service);
    this.#runToField(raster.field + 2 - ((raster.field + late) % 2));
    const style = missedStyle(this.#line21, this.#service);
    if (style) {
      this.#waiting = Uint8Array.of(style >> 8, style);
      this.#runToField(raster.field + 2 * SETTLING_FRAMES);
      this.#waiting = NULLS;
    }
    let quiet = SETTLING_FRAMES;
    for (let frame = 0; ; frame++) {
      const next = this.#line21.nextFrame(frame);
      quiet = next === frame ? 0 : quiet + 1;
      if (quiet > SETTLING_FRAMES) {
        if (next === Infinity) return;
        frame = next;
        quiet = 0;
      }
      this.#offset = 2 * frame + late - (raster.field + 2);
      this.#runToField(raster.field + 2);
      yield frame;
    }
  }

  #runToField(field: number): void {
    const { machine } = this;
    const { raster, circuit } = machine;
    const ticksAField = raster.standard.fieldSeconds * circuit.clock.hz;
    machine.runTo(Math.round(raster.tickOf(QUIET_LINE) + (field - raster.field) * ticksAField));
  }

  #dataLines(field: number): DataLine[] {
    const lines = this.#lines[field % 2];
    const bytes = field + this.#offset >= 0 ? this.#line21.bytes(field + this.#offset) : this.#waiting;
    if (!bytes) return [];
    lines[0].bytes = bytes;
    return lines;
  }
}
