/** The UART notes whether the firmware has read the byte in SBUF. */
import { changeBlock } from "./migration.js";

export const uartUnread = changeBlock("UART", (uart) => ({ ...uart, unread: false }));
