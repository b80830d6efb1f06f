/** Seeded random 80C51 programs that use every instruction and always come to their end. */
import { OPCODES, type Operand, type Segment } from "@tv/mcs51-core";

const ACC = 0xe0;
const PSW = 0xd0;
/** SFRs with no time of their own: the CPU's, and the ports. */
const SFRS = [ACC, ACC, PSW, PSW, 0xf0, 0x81, 0x82, 0x83, 0x80, 0x90, 0xa0, 0xb0];
const BIT_SFRS = SFRS.filter((address) => address % 8 === 0);
const EDGE_VALUES = [0x00, 0x01, 0x09, 0x0f, 0x10, 0x7f, 0x80, 0x99, 0x9a, 0xff];
const [INC_A, LJMP, SJMP, CPL_A, MOV_A, MOV_DPTR, MOV_DIRECT, PUSH] = [0x04, 0x02, 0x80, 0xf4, 0x74, 0x90, 0x75, 0xc0];
const ORL_DIRECT = 0x43;
const PAGE = 0x800;
const RAM_TABLE = 0x100;
const INSTRUCTIONS = 32;

export const VALID_OPCODES = [...OPCODES.keys()].filter((opcode) => OPCODES[opcode]);

const word = (value: number) => [(value >> 8) & 0xff, value & 0xff];

/** The instructions that run before `start`. */
export const PROLOGUE_STEPS = 3 + 4 * 255;

/** Fills the internal RAM from a table, then goes to `start`. */
function prologue(start: number) {
  // MOV R0,#0FFH; loop: MOV A,R0; MOVC A,@A+DPTR; MOV @R0,A; DJNZ R0,loop
  return [MOV_DPTR, ...word(RAM_TABLE), 0x78, 0xff, 0xe8, 0x93, 0xf6, 0xd8, 0xfb, LJMP, ...word(start)];
}

export function randomProgram(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];
  const data = () => (below(3) ? below(256) : pick(EDGE_VALUES));

  // Every program crosses into another 2 KB page.
  const start = (1 + below(31)) * PAGE - below(60);
  const code: number[] = [];
  const here = () => start + code.length;
  /** Instructions that a jump leaves out, and that show in ACC if it does not. */
  const skipped = (count: number) => new Array<number>(count).fill(INC_A);

  function operandBytes(operand: Operand): number[] {
    if (operand === "direct") return [below(2) ? below(0x80) : pick(SFRS)];
    if (operand.endsWith("bit")) return [below(2) ? below(0x80) : pick(BIT_SFRS) + below(8)];
    return operand === "#data" ? [data()] : operand === "#data16" ? [data(), data()] : [];
  }

  /** s51 lets a write to PSW override the parity until ACC is next written, so that is done at once. */
  const parityUnsettled = new Set<number>();
  function settleParity(from: number) {
    for (let address = from + 1; address <= here(); address++) parityUnsettled.add(address);
    code.push(CPL_A);
  }

  function emit(opcode: number) {
    const { mnemonic, operands, length } = OPCODES[opcode]!;
    const bytes = operands.flatMap(operandBytes);
    const gap = below(3);
    const from = here();
    if (operands.includes("addr11")) {
      // The opcode fixes three bits of the target, so the program goes on wherever that is, by way of an LJMP.
      const target = ((here() + length) & ~(PAGE - 1)) | ((opcode >> 5) << 8) | (0x10 + 3 * islands.length);
      if (target < 2 * RAM_TABLE || Math.abs(target - start - 0x60) < 0xc0) return;
      code.push(opcode, target & 0xff, ...skipped(gap));
      islands.push({ address: target, bytes: Uint8Array.of(LJMP, ...word(here())) });
    } else if (operands.includes("addr16")) {
      code.push(opcode, ...word(here() + length + gap), ...skipped(gap));
    } else if (operands.includes("rel") && below(2)) {
      code.push(opcode, ...bytes, gap, ...skipped(gap));
    } else if (operands.includes("rel")) {
      code.push(SJMP, 2, SJMP, length + gap, opcode, ...bytes, 0x100 - length - 2, ...skipped(gap));
    } else if (mnemonic === "JMP") {
      const index = data();
      code.push(MOV_DPTR, ...word(here() + 6 + gap - index), MOV_A, index, opcode, ...skipped(gap));
    } else if (mnemonic.startsWith("RET")) {
      const [high, low] = word(here() + 11 + gap);
      code.push(MOV_DIRECT, 0xf0, low, PUSH, 0xf0, MOV_DIRECT, 0xf0, high, PUSH, 0xf0, opcode, ...skipped(gap));
    } else {
      code.push(opcode, ...bytes);
    }
    if (!bytes.some((byte) => (byte & 0xf8) === PSW)) return;
    // s51 moves R0 to R7 only when the whole of PSW is written.
    code.push(ORL_DIRECT, PSW, 0);
    settleParity(from);
  }

  const islands: Segment[] = [];
  for (const address of new Set(SFRS)) code.push(MOV_DIRECT, address, data());
  settleParity(start);
  for (let count = 0; count < INSTRUCTIONS; count++) emit(pick(VALID_OPCODES));
  const segments = [
    { address: 0, bytes: Uint8Array.from(prologue(start)) },
    { address: RAM_TABLE, bytes: Uint8Array.from({ length: 0x100 }, data) },
    { address: start, bytes: Uint8Array.from([...code, SJMP, 0xfe]) },
    ...islands,
  ];
  return { segments, start, end: here(), parityUnsettled };
}
