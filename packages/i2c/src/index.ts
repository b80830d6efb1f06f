export type { I2cBus } from "./bus.js";
export { attachDevice, type I2cDevice } from "./device.js";
export { Eeprom, type EepromOptions, type EepromType } from "./eeprom.js";
export { BusMonitor, type BusMonitorOptions, type I2cTransfer } from "./monitor.js";
export { OutsideMaster, type I2cRequest, type I2cResult, type OutsideMasterOptions } from "./outside-master.js";
export { Sio1, type SharedRegister, type Sio1Options, type Sio1Port } from "./sio1.js";
export { TunerPll, type TunerPllOptions } from "./tuner.js";
