/** Which bits of the SFRs an instruction reads. It is noted when the instruction is first decoded, so it costs no time. */
import { byteOfBit, OPCODES, operandValues } from "../opcodes.js";

/** These only read their first operand. Any other writes it, or modifies its latch. */
const READ_THEIR_FIRST = ["JB", "JNB", "PUSH"];

/** Adds them to `masks`, which has a byte for each direct address. */
export function noteBitsRead(code: Uint8Array, address: number, masks: Uint8Array): void {
  const opcode = OPCODES[code[address]];
  if (!opcode) return;
  const values = operandValues(code, address, opcode);
  opcode.operands.forEach((kind, index) => {
    if (index === 0 && !READ_THEIR_FIRST.includes(opcode.mnemonic)) return;
    if (kind === "direct") masks[values[index]] = 0xff;
    if (kind === "bit" || kind === "/bit") masks[byteOfBit(values[index])] |= 1 << (values[index] & 7);
  });
}
