// An I2C device of your own: a thermometer at 90H, on the bus of a television set.
import { createBoard } from "@tv/board-saa55xx";
import { attachDevice, OutsideMaster } from "@tv/i2c";

function thermometer(circuit, bus) {
  // What is kept goes into snapshots.
  const state = circuit.keep("thermometer", { offset: 0 });
  attachDevice(circuit, bus, "thermometer", {
    start: (address) => address === 0x48,
    write(byte) {
      state.offset = byte;
      return true;
    },
    read: () => 18 + state.offset,
    stop() {},
  });
}

const tv = createBoard("SAA5565");
thermometer(tv.circuit, tv.chip.i2c);

// Firmware would reach it through S1CON, or by moving the pins. Here a second master does.
const probe = new OutsideMaster(tv.circuit, { bus: tv.chip.i2c, name: "probe" });
probe.watch(({ bytes }) => console.log(`read ${bytes[0]} degrees`));
probe.send({ address: 0x48, write: [3], read: 1 });
tv.run({ seconds: 0.01 });
