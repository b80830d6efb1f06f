/** How banked code is numbered, as SDCC links it: bank n is at n × 10000H + 8000H. */
export const BANK_STEP = 0x10000;
export const FIRST_BANKED = 0x8000;

/** The addresses of all the banks that a linker can make. */
export const LINKED_SIZE = 32 * BANK_STEP;
