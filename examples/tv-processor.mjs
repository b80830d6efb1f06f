// The TV processor alone: PAL video in, I2C writes to control it, and the picture on the tube out.
import { Circuit } from "@tv/sim";
import { nominalSettings, TV_PROCESSOR_ADDRESS, TvProcessor } from "@tv/tv-processor";
import { colourBars, encodeComposite, LINES_625, Raster, stillSignal } from "@tv/video";

const signal = encodeComposite(stillSignal(LINES_625, colourBars(LINES_625)), { system: "pal", rate: 13.5e6 });
const circuit = new Circuit();
const processor = new TvProcessor(circuit, {
  raster: new Raster(circuit, LINES_625),
  version: { pal: true, secam: true, qss: false, eastWest: true },
  tuner: () => ({ signal, offsetHz: 0 }),
});

// It is an I2C device: `attachDevice` from @tv/i2c puts it on a bus, or its methods can be called as here.
function send(bytes) {
  processor.start(TV_PROCESSOR_ADDRESS, false);
  for (const byte of bytes) processor.write(byte);
  processor.stop();
}

// The start-up sequence begins with a read of the status, which clears POR.
processor.start(TV_PROCESSOR_ADDRESS, true);
processor.read();
processor.stop();

for (const saturation of [32, 0]) {
  send(nominalSettings({ SATURATION: { value: saturation } }));
  circuit.clock.runTo(circuit.clock.now + circuit.clock.ticks(2));
  const { width, height, pixels } = processor.still();
  const [red, green, blue] = new Uint8Array(pixels.buffer, 4 * (width * (height / 2) + 150), 3);
  const colour = red - blue > 20 ? "yellow" : red > 100 ? "grey" : "dark";
  console.log(`saturation ${saturation}: ${colour} (${red}, ${green}, ${blue})`);
}
