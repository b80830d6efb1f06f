/** A teletext set that runs the demo firmware, ready to be timed. */
import { createBoard as createSaa55xx } from "@tv/board-saa55xx";
import { teletextSignal, type Machine } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { readT42 } from "@tv/teletext";
import { check } from "./bench.js";
import { t42 } from "./inputs.js";

const SAA5565_FIRMWARE = (await demoFirmware("saa55xx", "SAA5565"))?.hex;

export const PAGE_KEYS = "text 1 0 1";

/** An SAA5565 that has found a page, and goes on receiving 16 packets a field. */
export function teletextSet({ drawn }: { drawn: boolean }): Machine {
  const machine = createSaa55xx("SAA5565", { firmware: SAA5565_FIRMWARE, input: teletextSignal(readT42(t42())) });
  machine.press(PAGE_KEYS);
  machine.run({ seconds: 30 });
  check(/\w/.test(machine.screenText().slice(1, -1).join("")), "the set shows a page");
  if (drawn) machine.screen?.watch(() => {});
  return machine;
}
