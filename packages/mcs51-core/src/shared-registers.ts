/** The registers in which several blocks each own some bits. */

export const PCON = { address: 0x87, about: "Power control" };
export const TCON = { address: 0x88, about: "Timer/counter control", fixed: true };
export const ROMBK = { address: 0xfb, about: "ROM bank" };
