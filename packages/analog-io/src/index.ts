export { AftAdc, type AftAdcOptions } from "./aft-adc.js";
export { AnalogInput, type AnalogInputOptions } from "./analog-input.js";
export type { PulseOptions } from "./pulse-output.js";
export { Pwm, type PwmOptions } from "./pwm.js";
export { SoftwareAdc, type SoftwareAdcOptions } from "./software-adc.js";
export { TuningDac, type TuningDacOptions } from "./tuning-dac.js";
