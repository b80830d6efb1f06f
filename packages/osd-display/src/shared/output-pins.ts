/** The digital outputs of the SAA55xx's and P8xCx70's displays (SAA55xx, Table 1, 19.14 and 19.17; P8xCx70, Table 51). */
import type { Circuit, Pin, ReadonlySignal } from "@tv/sim";
import { VIDEO_DOT, type Overlay, type Raster } from "@tv/video";
import { DotPin } from "./dot-pin.js";
import { isRgb } from "./fast-blanking.js";
import { LINE_DOTS } from "./screen.js";

/** VDS or FB. A display's dots are what a set shows, and the set takes a high level for RGB. */
export function fastBlankingPin(circuit: Circuit, name: string, raster: Raster, display: Overlay): Pin {
  const dots = new Uint32Array(LINE_DOTS);
  const levels = (line: number, high: Uint8Array): void => {
    display.drawLine(line, raster.field, dots.fill(VIDEO_DOT));
    for (let dot = 0; dot < LINE_DOTS; dot++) high[dot] = Number(isRgb(dots[dot]));
  };
  return new DotPin(circuit, { name, raster, levels }).pin;
}

/** A push-pull output that follows a signal, which is false at first. */
export function signalPin(circuit: Circuit, name: string, signal: ReadonlySignal<boolean>): Pin {
  const pin = circuit.pin(name, "down");
  const driver = pin.driver();
  signal.watch((level) => driver.drive(level ? "high" : "low"));
  return pin;
}
