/** The TDA955x as its block diagram has it: the controller die and the TV processor, joined by I2C, video and OSD. */
import { wireControllerDie, type Saa55xx } from "@tv/board-saa55xx";
import type { BoardOption, Chassis, PicturePath, Sound } from "@tv/chassis";
import { attachDevice } from "@tv/i2c";
import { AUDIO_RATE, TV_PROCESSOR_ADDRESS, TvProcessor, type TvProcessorOptions } from "@tv/tv-processor";
import { IDLE_REGISTERS, tda955xDie } from "./die.js";
import type { Tda955xPart } from "./part-table.js";

export const IF_HZ: BoardOption<number> = {
  name: "if-hz",
  about: "the vision IF at the processor's input, in hertz; 0 is the tuner's",
  default: 0,
  range: [0, 1e8],
};

/**
 * The signals that are plugged into the processor, besides the tuner and the AV socket, or in their place. Snapshots
 * hold no signals. `ifHz` is the default of the board's option `if-hz`, which they do hold.
 */
export type Tda955xOptions = Omit<TvProcessorOptions, "raster" | "version" | "overlay">;

/** The blocks of a TDA955x that a test or a tool may want to look at. */
export interface Tda955x extends Saa55xx {
  readonly processor: TvProcessor;
  readonly picture: PicturePath;
  readonly sound: Sound;
}

export function wireTda955x(chassis: Chassis, version: Tda955xPart, options: Tda955xOptions): Tda955x {
  const { circuit, raster } = chassis;
  const pins = {
    tuner: () => chassis.tuner,
    cvbs2: () => chassis.av,
    ...options,
    ifHz: chassis.option(IF_HZ) || undefined,
  };

  const video = chassis.input("selected video", () => processor.capturedInput);
  const controller = wireControllerDie(chassis, tda955xDie(version), video);
  circuit.sfr.claim("controller", IDLE_REGISTERS);

  const processor: TvProcessor = new TvProcessor(circuit, { ...pins, raster, version, overlay: controller.display });
  attachDevice(circuit, controller.innerBus, "TV processor", processor);
  const traced = { address: TV_PROCESSOR_ADDRESS, control: processor.controlSpace, status: processor.statusSpace };
  return {
    ...controller,
    processor,
    picture: processor,
    sound: { rate: AUDIO_RATE, listen: (listener) => processor.onAudio(listener) },
    i2cTrace: { bus: controller.innerBus, devices: [traced] },
  };
}
