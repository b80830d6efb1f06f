import type { MemoryWindow } from "@tv/sim";

/** Shows 12-bit words as bytes: the low 8 bits at the even address, the high 4 at the odd one (SAA55xx, 19.12.1). */
export function wordWindow(words: Uint16Array, changed: () => void): MemoryWindow {
  return {
    read: (offset) => (offset % 2 ? words[offset >> 1] >> 8 : words[offset >> 1] & 0xff),
    write(offset, value) {
      const before = words[offset >> 1];
      const after = offset % 2 ? (before & 0xff) | ((value & 0xf) << 8) : (before & 0xf00) | value;
      words[offset >> 1] = after;
      if (after !== before) changed();
    },
  };
}
