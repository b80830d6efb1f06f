// A new variant is one row of the part table.
import { saa55xxBoard } from "@tv/board-saa55xx";
import { Machine } from "@tv/chassis";

const board = saa55xxBoard({ part: "SAA5599", romKilobytes: 128, auxiliaryRamBytes: 8192, pages: 10 });

console.log(board.part);
for (const { owner, size } of new Machine(board).circuit.xdata.regions) console.log(`  ${size} bytes of ${owner}`);
