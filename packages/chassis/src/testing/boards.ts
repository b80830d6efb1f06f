import { LINES_625 } from "@tv/video";
import { Machine } from "../index.js";

/** A set around a chip that is only what `wire` returns. */
export function setWith(wire, options = {}) {
  return new Machine({ part: "TEST", board: "test", about: "", standard: LINES_625, wire }, options);
}

/** A display whose every line is `draw`'s. */
export const overlay = (draw) => ({
  dotHz: 12e6,
  text: () => [],
  drawLine(line, field, dots) {
    draw(dots, line, field);
    return true;
  },
});
