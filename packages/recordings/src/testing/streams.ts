/** Transport streams, a packet of 188 bytes at a time (ISO/IEC 13818-1; EN 300 472). */
const reversed = (byte: number) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

export function multiplexer() {
  const counters = new Map<number, number>();
  const transport = (pid: number, payload: number[]) => {
    counters.set(pid, (counters.get(pid) ?? -1) + 1);
    const packet = new Uint8Array(188).fill(0xff);
    packet.set([0x47, 0x40 | (pid >> 8), pid, 0x10 | (counters.get(pid)! & 0xf), ...payload]);
    return packet;
  };
  const pes = (stream: number, seconds: number) => {
    const stamp = Math.round(90_000 * seconds) % 2 ** 33;
    const parts = [Math.floor(stamp / 2 ** 15) & 0x7fff, stamp % 2 ** 15].flatMap((it) => [it >> 7, (it << 1) | 1]);
    return [
      0,
      0,
      1,
      stream,
      0,
      178,
      0x84,
      0x80,
      36,
      0x21 | (Math.floor(stamp / 2 ** 30) << 1),
      ...parts,
      ...Array(31).fill(0xff),
    ];
  };
  return {
    picture: (pid: number, seconds: number) => transport(pid, pes(0xe0, seconds)),
    /** With up to three packets. */
    teletext(pid: number, seconds: number, ...packets: Uint8Array[]) {
      const units = [0, 1, 2].flatMap((at) =>
        packets[at] ? [3, 44, 0xe7, 0xe4, ...packets[at].map(reversed)] : [0xff, 44, ...Array(44).fill(0xff)],
      );
      return transport(pid, [...pes(0xbd, seconds), 0x10, ...units]);
    },
  };
}
