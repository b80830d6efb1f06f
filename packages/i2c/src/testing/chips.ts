/** The options of each chip's controller, from the data sheets. */
import type { I2cBus, Sio1Options } from "../index.js";

const TXT21 = { name: "TXT21", address: 0xb5, about: "Text register 21" };
const PORT_0 = { register: TXT21, field: "I2C_PORT_0", bit: 1, setAtReset: true };
const PORT_1 = { register: TXT21, field: "I2C_PORT_1", bit: 3 };
const NOMINAL = [120, 3200, 80, 60, 480, 6400, 320, 240];
const FAST = [60, 1600, 40, 30, 240, 3200, 160, 120];
const SLOW = [240, 6400, 160, 120, 960, 12800, 640, 480];

export const saa55xx = (port0: I2cBus, port1: I2cBus): Sio1Options => ({
  ports: [
    { ...port0, enable: PORT_0 },
    { ...port1, enable: PORT_1 },
  ],
  rates: [NOMINAL],
});

export const tda955x = (port: I2cBus): Sio1Options => ({
  ports: [{ ...port, enable: PORT_0 }],
  rates: [NOMINAL, FAST, SLOW],
  rateRegister: { name: "ROMBK", address: 0xfb, about: "ROM bank" },
});

export const p8xcx70 = (port: I2cBus): Sio1Options => ({
  ports: [
    {
      ...port,
      enable: { register: { name: "P1SEL", address: 0xf4, about: "Port 1 selection" }, field: "I2CE", bit: 4 },
    },
  ],
  rates: [FAST],
});
