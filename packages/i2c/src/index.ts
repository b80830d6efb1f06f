export type { I2cBus } from "./bus.js";
export { attachDevice, type I2cDevice } from "./device.js";
export { Eeprom, EEPROM_PARTS, type EepromOptions, type EepromPart, type EepromType } from "./eeprom.js";
export { BusMonitor, type BusMonitorOptions, type I2cTransfer } from "./monitor.js";
export { OutsideMaster, type I2cRequest, type I2cResult, type OutsideMasterOptions } from "./outside-master.js";
export { RegisterDevice, type RegisterDeviceOptions } from "./register-device.js";
export { Sio1, type SharedRegister, type Sio1Options, type Sio1Port } from "./sio1.js";
export { TunerPll, type TunerPllOptions } from "./tuner.js";
