/** The program that a new project of each family starts with. Each shows a volume, and has keys that change it. */
import screenC from "../c/83c055/screen.c?raw";
import screenH from "../c/83c055/screen.h?raw";
import ccMemoryH from "../c/drivers/cc_memory.h?raw";
import i2cH from "../c/drivers/i2c.h?raw";
import keysH from "../c/drivers/keys.h?raw";
import osdC from "../c/drivers/osd.c?raw";
import osdH from "../c/drivers/osd.h?raw";
import rc5C from "../c/drivers/rc5.c?raw";
import rc5H from "../c/drivers/rc5.h?raw";
import sio1C from "../c/drivers/sio1.c?raw";
import tickC from "../c/drivers/tick.c?raw";
import tickH from "../c/drivers/tick.h?raw";
import uartC from "../c/drivers/uart.c?raw";
import uartH from "../c/drivers/uart.h?raw";
import watchdogH from "../c/drivers/watchdog.h?raw";
import displayH from "../c/starter/display.h?raw";
import display83c055 from "../c/starter/display_83c055.c?raw";
import displayP8xcx70 from "../c/starter/display_p8xcx70.c?raw";
import displaySaa55xx from "../c/starter/display_saa55xx.c?raw";
import main from "../c/starter/main.c?raw";
import mainSerial from "../c/starter/main_serial.c?raw";
import processorC from "../c/tda955x/processor.c?raw";
import processorH from "../c/tda955x/processor.h?raw";

/** The C files of a new project. */
export interface Starter {
  /** What takes the keys and shows the text. */
  readonly console: "screen" | "serial";
  /** By their names in the project. */
  readonly program: Readonly<Record<string, string>>;
  /** By their names in its `drivers` folder. */
  readonly drivers: Readonly<Record<string, string>>;
  /** Macros for `config.h`, beside those that follow from the set. */
  readonly config?: Readonly<Record<string, string>>;
}

const television = (display: string): Pick<Starter, "console" | "program"> => ({
  console: "screen",
  program: { "main.c": main, "display.h": displayH, "display.c": display },
});

const REMOTE = { "rc5.c": rc5C, "rc5.h": rc5H, "keys.h": keysH, "tick.h": tickH };
const OSD = { "osd.c": osdC, "osd.h": osdH, "cc_memory.h": ccMemoryH };
const COLUMNS = { OSD_COLUMNS: "30" };

/** By the name of the family. */
export const STARTERS: Readonly<Partial<Record<string, Starter>>> = {
  saa55xx: { ...television(displaySaa55xx), drivers: { ...REMOTE, ...OSD, "tick.c": tickC }, config: COLUMNS },
  tda955x: {
    ...television(displaySaa55xx),
    drivers: {
      ...REMOTE,
      ...OSD,
      "tick.c": tickC,
      "i2c.h": i2cH,
      "sio1.c": sio1C,
      "processor.c": processorC,
      "processor.h": processorH,
    },
    config: { ...COLUMNS, WITH_PROCESSOR: "1", I2C_RATE: "0 /* 100 kHz */", STANDBY_LED: "P0_5 /* Lit when low. */" },
  },
  p8xcx70: {
    ...television(displayP8xcx70),
    drivers: { ...REMOTE, ...OSD, "watchdog.h": watchdogH },
    config: { OSD_COLUMNS: "20", WATCHDOG_RELOAD: "0 /* 524 ms */" },
  },
  "83c055": {
    ...television(display83c055),
    drivers: { ...REMOTE, "screen.c": screenC, "screen.h": screenH },
  },
  mcs51: {
    console: "serial",
    program: { "main.c": mainSerial },
    drivers: { "uart.c": uartC, "uart.h": uartH },
    config: { UART_BAUD: "4800" },
  },
};
