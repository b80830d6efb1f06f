// An invented relative of the SAA55xx, with 192 KB of ROM, 20 pages, a UART and a second data pointer.
// No such part was made, as far as we know: we have no data sheet for it. The Makefile builds and runs its firmware.
import { saa55xxBoard } from "@tv/board-saa55xx";
import { deriveBoard } from "@tv/chassis";
import { Uart } from "@tv/mcs51-core";

const base = saa55xxBoard({ part: "SAA5599", romKilobytes: 192, auxiliaryRamBytes: 2048, pages: 20 });

const board = deriveBoard(base, {
  about: "An invented SAA55xx: 192 KB ROM, 20-page teletext, a UART, two data pointers",
  core: { auxr1: 0xa2 },
  add({ ports, timer1, addInterrupt }, { circuit }) {
    const serial = new Uart(circuit, {
      addresses: { SCON: 0x9a, SBUF: 0x9b }, // The usual 98H is SADB here.
      rxd: ports[0].alternative(0),
      txd: ports[0].alternative(1),
      timer1,
    });
    addInterrupt(
      { name: "serial", vector: 0x3b, enable: ["IEN1", 0, "ES"], request: serial.interrupt },
      { IEN1: 0x84 },
    );
    return { serial };
  },
});

export default board;
/** For a copy of the SAA55xx's demo app. */
export const BOARDS = [board];
