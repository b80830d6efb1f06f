/** An 83C055 display with no CPU, written to through its registers by the data sheet's addresses. */
import { Circuit } from "@tv/sim";
import { LINES_525, Raster } from "@tv/video";
import { CHARACTERS_14X18 } from "../fonts/index.js";
import { Mtv83c055Display, type Mtv83c055DisplayOptions } from "../index.js";

export const [OSAT, OSDT, OSAD, OSCON, OSMOD, OSORG] = [0x98, 0x99, 0x9a, 0xc0, 0xc1, 0xc2];
export const [SPACE, NEW_LINE, BSPACE, SPLIT] = [0x3c, 0x3d, 0x3e, 0x3f];

/** A location of display RAM: OSDT, then OSAT. */
export type Location = readonly [code: number, attributes: number];
export const END: Location = [NEW_LINE, 0x10];

/** HSYNC ends at dot 38 and VSYNC starts with line 1. HStart = 9 adds 41 + 14 dots, and VStart = 6 adds 27 lines. */
export const [LEFT, TOP] = [93, 28];

/** Code 0 is all ink, code 1 has one dot, at 5 across and 2 down, and code 2 has only its leftmost column. */
export const [SOLID, DOT, EDGE] = [0, 1, 2];
const TEST_ROM = Array.from({ length: 64 }, () => new Uint16Array(18));
TEST_ROM[SOLID].fill(0x3fff);
TEST_ROM[DOT][2] = 0x0100;
TEST_ROM[EDGE].fill(0x2000);

export const spell = (text: string, attributes: number): Location[] =>
  [...text].map((letter) => [letter === " " ? SPACE : [...CHARACTERS_14X18].indexOf(letter), attributes]);

export function mtvRig(locations: readonly Location[], options: Partial<Mtv83c055DisplayOptions> = {}) {
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_525);
  const display = new Mtv83c055Display(circuit, { raster, rom: TEST_ROM, ...options });
  const rig = {
    circuit,
    raster,
    display,
    write: (address: number, value: number) => circuit.sfr.write(address, value),
    load(list: readonly Location[], address = 0) {
      rig.write(OSAD, address);
      for (const [code, attributes] of list) {
        rig.write(OSAT, attributes);
        rig.write(OSDT, code);
      }
    },
    nextField: () => circuit.clock.runTo(raster.fieldEnd),
    /** Some dots of a line from the corner of the text: a digit for VID2-0 where VCTRL is high, otherwise a stop. */
    line: (down: number, count: number, across = 0) =>
      [...display.outputs(TOP + down).subarray(LEFT + across, LEFT + across + count)]
        .map((pins) => (pins & 8 ? pins & 7 : "."))
        .join(""),
    /** How many lines have VCTRL high at a dot. */
    height: (across = 0) => [...Array(230).keys()].filter((down) => rig.line(down, 1, across) !== ".").length,
    rules: () => circuit.findings.all.map(({ rule }) => rule),
  };
  circuit.clock.runTo(0);
  rig.load(locations);
  rig.write(OSORG, (9 << 3) | 6);
  rig.write(OSMOD, 0x10);
  rig.write(OSMOD, 0x20);
  return rig;
}
