/** A P8xCx70 set with its program, and short ways to write what line 21 sends it. */
import { createBoard } from "@tv/board-p8xcx70";
import { CaptionTrack, controlWord, doubled, FRAME_SECONDS, preambleWord, textWords } from "@tv/captions";
import type { Burst, CaptionChannel, CONTROL_CODES } from "@tv/captions";
import { captionSignal, type MachineOptions } from "@tv/chassis";
import { demoFirmware } from "../index.js";

const firmware = (await demoFirmware("p8xcx70", "P83C770"))!.hex;

export const codes = (names: string, channel?: CaptionChannel) =>
  doubled(...names.split(" ").map((name) => controlWord(name as keyof typeof CONTROL_CODES, channel)));
export const at = (row: number, indent = 0, channel?: CaptionChannel) =>
  doubled(preambleWord({ row, indent }, channel));
export const text = textWords;

export const signalOf = (...bursts: Burst[]) => captionSignal(new CaptionTrack(bursts));

export function switchOn(options: MachineOptions = {}, part = "P83C770") {
  const tv = createBoard(part, { firmware, strict: true, ...options });
  const rows = () => tv.chip.display.rows();
  const textOf = (cells: readonly { character: string }[]) => cells.map(({ character }) => character).join("");
  return {
    tv,
    /** Presses keys, and runs until they have been acted on. */
    keys(script: string) {
      tv.press(script);
      tv.run({ seconds: tv.controls.busyUntil - tv.seconds + 0.35 });
    },
    runToFrame: (frame: number) => tv.run({ seconds: frame * FRAME_SECONDS - tv.seconds }),
    /** The caption rows that have text, by number, from column 1. */
    captions: () =>
      Object.fromEntries(
        rows()
          .map(({ place, cells }) => [place, textOf(cells.slice(1)).trimEnd()] as const)
          .filter(([place, line]) => place > 0 && line),
      ),
    cell: (row: number, column: number) => rows().find(({ place }) => place === row)!.cells[column],
    screen: () => tv.screenText().map((row) => row.trim().replace(/ +/g, " ")),
    findings: () => tv.findings.map(({ rule, pc }) => `${rule} at ${pc.toString(16)}`),
  };
}

export interface Playing {
  errata?: boolean;
  /** Its number, from 0 for CC1, which is chosen in the menu. */
  service?: number;
  field?: 1 | 2;
  /** Frames to run after the last word. */
  after?: number;
}

/** Sends words once the service has been chosen. */
export function play(words: number[][], { service = 0, field = 1, after = 2, errata = false }: Playing = {}) {
  const frame = service ? 52 + 8 * service : 10;
  const set = switchOn({ input: signalOf({ frame, field, words: words.flat() }), boardOptions: { errata } });
  if (service) set.tv.press(`menu up up ${"right ".repeat(service)}exit`);
  set.runToFrame(frame + words.flat().length + after);
  return set;
}
