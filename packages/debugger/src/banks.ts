/** How banked code is numbered, as SDCC links it: bank n is at n × 10000H + 8000H. */
export const BANK_STEP = 0x10000;
export const FIRST_BANKED = 0x8000;

/** The addresses of all the banks that a linker can make. */
export const LINKED_SIZE = 32 * BANK_STEP;

/** A place as one number. */
export const linked = (address: number, bank: number): number =>
  (address < FIRST_BANKED ? 0 : bank * BANK_STEP) + address;

export const unlinked = (at: number): { address: number; bank: number } => ({
  address: at % BANK_STEP,
  bank: Math.floor(at / BANK_STEP),
});
