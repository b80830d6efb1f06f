/** The SIO1's registers (SAA55xx data sheet, 8.5) and status codes (P8xCx70 data sheet, Table 16). */
import { bit, bits, type RegisterTable } from "@tv/sim";

export const STATUS = {
  busError: 0x00,
  started: 0x08,
  restarted: 0x10,
  writeAddressAcknowledged: 0x18,
  writeAddressRefused: 0x20,
  sentAcknowledged: 0x28,
  sentRefused: 0x30,
  arbitrationLost: 0x38,
  readAddressAcknowledged: 0x40,
  readAddressRefused: 0x48,
  receivedAcknowledged: 0x50,
  receivedRefused: 0x58,
  addressedForWrite: 0x60,
  lostAndAddressedForWrite: 0x68,
  generalCall: 0x70,
  lostAndGeneralCall: 0x78,
  slaveReceivedAcknowledged: 0x80,
  slaveReceivedRefused: 0x88,
  callReceivedAcknowledged: 0x90,
  callReceivedRefused: 0x98,
  slaveStopped: 0xa0,
  addressedForRead: 0xa8,
  lostAndAddressedForRead: 0xb0,
  slaveSentAcknowledged: 0xb8,
  slaveSentRefused: 0xc0,
  slaveSentLast: 0xc8,
  none: 0xf8,
} as const;

export const SIO1_REGISTERS = {
  S1CON: {
    address: 0xd8,
    about: "I2C-bus control",
    fields: {
      CR2: bit(7, "clock rate, bit 2"),
      ENSI: bit(6, "enable the interface"),
      STA: bit(5, "make a START when the bus is free, or a repeated START"),
      STO: bit(4, "make a STOP; as a slave, recover from an error"),
      SI: bit(3, "interrupt flag; SCL is held low while it is set", "clear-only"),
      AA: bit(2, "acknowledge the own address and received bytes"),
      CR1: bit(1, "clock rate, bit 1"),
      CR0: bit(0, "clock rate, bit 0"),
    },
  },
  S1STA: {
    address: 0xd9,
    about: "I2C-bus status",
    reset: STATUS.none,
    access: "read-only",
    fields: { STAT: bits(7, 3, "status code") },
  },
  S1DAT: { address: 0xda, about: "I2C-bus data" },
  S1ADR: {
    address: 0xdb,
    about: "I2C-bus slave address",
    fields: { ADR: bits(7, 1, "own slave address"), GC: bit(0, "answer the general call address") },
  },
} satisfies RegisterTable;

/** The field that chooses among several rate tables (TDA955x data sheet, Table 3). */
export const RATE_TABLE_FIELDS = { IIC_LUT: bits(6, 5, "I2C-bus rate table") };
