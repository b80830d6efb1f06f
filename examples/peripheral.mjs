// A peripheral of your own: a multiplier that takes 4 microseconds, added to an 80C52.
import { BOARDS } from "@tv/board-mcs51";
import { findBoard, Machine } from "@tv/chassis";
import { bit } from "@tv/sim";

// The table gives the emulation, the C header and the debugger's view.
const REGISTERS = {
  MULCON: { address: 0xd8, about: "Multiplier control", fields: { BUSY: bit(0, "It is working", "read-only") } },
  MULA: { address: 0xd9, about: "First factor; then the product's low byte" },
  MULB: { address: 0xda, about: "Second factor, whose write starts the work; then the product's high byte" },
};

function multiplier(circuit) {
  const done = circuit.alarm("multiplier", () => {
    const product = MULA.value * MULB.value;
    MULA.value = product;
    MULB.value = product >> 8;
    MULCON.BUSY = 0;
  });
  const start = () => {
    MULCON.BUSY = 1;
    done.after(circuit.clock.ticks(4e-6));
  };
  const read = () => MULCON.BUSY && circuit.findings.report("multiplier-busy", "MULA is read before BUSY falls");
  const { MULCON, MULA, MULB } = circuit.sfr.claim("multiplier", REGISTERS, {
    MULA: { read },
    MULB: { written: start },
  });
  circuit.onReset(() => done.cancel());
}

const plain = findBoard(BOARDS, "80C52");
const board = {
  ...plain,
  part: "80C52M",
  wire(chassis) {
    multiplier(chassis.circuit);
    return plain.wire(chassis);
  },
};

// MOV MULA,#7; MOV MULB,#6; JB BUSY,$; MOV 30H,MULA; SJMP $
const firmware = Uint8Array.of(0x75, 0xd9, 7, 0x75, 0xda, 6, 0x20, 0xd8, 0xfd, 0x85, 0xd9, 0x30, 0x80, 0xfe);
const mcu = new Machine(board, { firmware });
mcu.run({ cycles: 20 });
console.log(`7 x 6 = ${mcu.chip.cpu.iram[0x30]}, with ${mcu.findings.length} findings`);
