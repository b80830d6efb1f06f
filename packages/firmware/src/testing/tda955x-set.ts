/** A set with the committed TDA955x image. */
import { createBoard, type Tda955xOptions } from "@tv/board-tda955x";
import type { MachineOptions } from "@tv/chassis";
import { CONTROL_REGISTERS } from "@tv/tv-processor";
import { LINES_625, stillSignal } from "@tv/video";
import { images } from "../boards/tda955x.js";
import { viewerOf } from "./saa55xx-set.js";

const card = stillSignal(LINES_625);

type Options = MachineOptions & { part?: string; eeprom?: Uint8Array; wiring?: Tda955xOptions };

export function switchOn({ part = "TDA9565", wiring, eeprom, ...options }: Options = {}) {
  const firmware = images.find(({ parts }) => parts.includes(part))?.hex;
  const tv = createBoard(part, { firmware, input: card, strict: true, ...wiring, ...options });
  const viewer = viewerOf(tv, eeprom);
  return {
    ...viewer,
    processor: tv.chip.processor,
    isDark: () => viewer.colours().size === 1 && viewer.colours().has(0),
    /** A field of the processor, such as `CONTRAST.A`. */
    field(name: string) {
      const [register, field] = name.split(".");
      const { address, fields } = CONTROL_REGISTERS[register];
      return (tv.chip.processor.controlSpace.peek(address) & fields[field].mask) >> fields[field].shift;
    },
    /** The peak of the sound in the next tenth of a second. */
    loudness() {
      let peak = 0;
      const leave = tv.chip.sound.listen((samples) => (peak = Math.max(peak, ...samples)));
      tv.run({ seconds: 0.1 });
      leave();
      return peak;
    },
  };
}
