/** How SDCC links banked code: bank n is at n × 10000H + 8000H. */
export const BANK_STEP = 0x10000;
export const FIRST_BANKED = 0x8000;

/** The addresses of all four banks. */
export const LINKED_SIZE = 4 * BANK_STEP;
