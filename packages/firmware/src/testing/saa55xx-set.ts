/** A set with the committed SAA55xx image for its part, worked by its keys and judged by its screen and its pins. */
import { createBoard } from "@tv/board-saa55xx";
import { teletextSignal, type Machine, type MachineOptions } from "@tv/chassis";
import { Carousel, readTti, type CarouselOptions, type PacketSource } from "@tv/teletext";
import { LINES_625, stillSignal } from "@tv/video";
import { expect, onTestFinished } from "vitest";
import { images } from "../boards/saa55xx.js";

/** A part with ten pages, and the smallest with one. */
export const BOTH_KINDS = ["SAA5565", "SAA5530"];

export interface TestPage {
  page: string;
  /** From row 1 down. */
  rows: string[];
  subcode?: number;
  /** The header's control bits, as a TTI file has them. */
  status?: string;
  links?: string;
}

export function service(pages: TestPage[], options?: CarouselOptions) {
  const lines = pages.flatMap(({ page, rows, subcode = 0, status = "8000", links }) => [
    `PN,${page}${String(subcode).padStart(2, "0")}`,
    `SC,${String(subcode).padStart(4, "0")}`,
    `PS,${status}`,
    "CT,2,T",
    ...rows.map((row, index) => `OL,${index + 1},${row}`),
    ...(links ? [`FL,${links}`] : []),
  ]);
  return new Carousel(readTti(new TextEncoder().encode(lines.join("\n"))), options);
}

const card = stillSignal(LINES_625);

/** Teletext over a test card that is drawn once for all the tests. */
export const onAir = (packets: PacketSource) => teletextSignal(packets, card);

export const station = (name: string) =>
  onAir(service([{ page: "100", rows: [`Index of ${name}`] }], { station: name }));

export function switchOn(options: MachineOptions & { part?: string; eeprom?: Uint8Array } = {}) {
  const { part = "SAA5565" } = options;
  const firmware = images.find(({ parts }) => parts.includes(part))!.hex;
  const tv = createBoard(part, { firmware, input: card, strict: true, ...options });
  return {
    ...viewerOf(tv, options.eeprom),
    /** The duty of a PWM, in 64ths. */
    level: (pwm: number) => Math.round(tv.chip.pwms[pwm].mean.value * 64),
  };
}

/** The test fails if the firmware breaks a rule of the data sheet. */
export function viewerOf<Set extends Machine>(tv: Set, eeprom?: Uint8Array) {
  if (eeprom) tv.eeprom!.bytes.set(eeprom);
  onTestFinished(() => expect(tv.findings).toEqual([]));
  const rows = () => tv.screenText().map((row) => row.trim().replace(/ +/g, " "));
  return {
    tv,
    rows,
    text: () => rows().filter(Boolean).join("\n"),
    /** Presses keys, and runs until a quarter of a second after the last. */
    press(keys: string) {
      tv.press(keys);
      tv.run({ seconds: tv.controls.busyUntil - tv.seconds });
    },
    /** The colours that are on the screen. */
    colours() {
      const { pixels } = tv.screen!.picture();
      const colours = new Set<number>();
      for (let index = 0; index < pixels.length; index++) {
        if (index === 0 || pixels[index] !== pixels[index - 1]) colours.add(pixels[index] & 0xffffff);
      }
      return colours;
    },
  };
}
