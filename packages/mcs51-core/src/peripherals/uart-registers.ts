/** The registers and the modes of the 80C51's serial port (Data Handbook IC20, standard serial interface). */
import { bit, type RegisterTable } from "@tv/sim";
import { PCON } from "../shared-registers.js";

export const REGISTERS = {
  PCON: { ...PCON, fields: { SMOD: bit(7, "Double the bit rate") } },
  SCON: {
    address: 0x98,
    about: "Serial port control",
    fields: {
      SM0: bit(7, "Mode, high bit"),
      SM1: bit(6, "Mode, low bit"),
      SM2: bit(5, "Accept only frames whose ninth bit, or stop bit in mode 1, is 1"),
      REN: bit(4, "Enable reception"),
      TB8: bit(3, "The ninth bit to send"),
      RB8: bit(2, "The ninth bit received, or the stop bit in mode 1"),
      TI: bit(1, "A byte has been sent"),
      RI: bit(0, "A byte has been received"),
    },
  },
  SBUF: { address: 0x99, about: "Serial data: a write sends, and a read gives the byte received" },
} satisfies RegisterTable;

export const SHIFT_MODE = 0;
export const EIGHT_BIT_MODE = 1;
export const FIXED_RATE_MODE = 2;
/** A start bit, eight data bits, and the ninth bit or the stop bit. */
export const FRAME_BITS = 10;
/** Mode 0 goes in half cycles: one idle cycle, eight with a clock pulse each, and the flag in the tenth. */
export const SHIFT_STEPS = 19;
