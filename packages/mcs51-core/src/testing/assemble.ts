/** A small assembler, so that tests read as firmware. */
import { OPCODES, type Operand } from "../opcodes.js";

const NUMBER = /^(\d[\da-f]*)H$|^\d+$/i;
const FIXED = /^(A|AB|C|DPTR|@.*|R[0-7]|#.*|\/.*)$/;

function fits(operand: Operand, text: string) {
  if (operand === "Rn") return /^R[0-7]$/.test(text);
  if (operand === "@Ri") return /^@R[01]$/.test(text);
  if (operand.startsWith("#") || operand.startsWith("/")) return text[0] === operand[0];
  return /^[a-z]/.test(operand) ? !FIXED.test(text) : text === operand;
}

/**
 * Assembles statements parted by line ends or semicolons, with labels, `$`, ORG and DB. A name is a label or one of
 * `names`, and `NAME.n` is a bit.
 */
export function assemble(source: string, names: Record<string, number> = {}) {
  const labels: Record<string, number> = {};
  const code = new Uint8Array(0x10000).fill(0xff);
  let end = 0;
  for (const final of [false, true]) {
    let address = 0;
    const value = (text: string): number => {
      const [name, index] = text.replace(/^[#/]/, "").split(".");
      const digits = NUMBER.exec(name);
      const base =
        name === "$" ? address : digits ? parseInt(name, digits[1] ? 16 : 10) : (labels[name] ?? names[name]);
      if (final && base === undefined) throw new Error(`${name} is not defined`);
      return index === undefined ? base : (base < 0x80 ? (base - 0x20) * 8 : base) + Number(index);
    };
    for (const statement of source.split(/[;\n]/)) {
      const [, label, mnemonic, list] = /^\s*(?:(\w+):)?\s*(\w*)\s*(\S*)\s*$/.exec(statement)!;
      const texts = list ? list.split(",") : [];
      if (label) labels[label] = address;
      if (mnemonic === "ORG") address = value(list);
      if (mnemonic === "ORG" || !mnemonic) continue;
      const bytes = mnemonic === "DB" ? texts.map(value) : encode(mnemonic, texts, address, value);
      code.set(bytes, address);
      end = Math.max(end, (address += bytes.length));
    }
  }
  return { code: code.slice(0, end), labels };
}

function encode(mnemonic: string, texts: string[], address: number, value: (text: string) => number) {
  let opcode = OPCODES.findIndex(
    (it) =>
      it?.mnemonic === mnemonic &&
      it.operands.length === texts.length &&
      it.operands.every((operand, index) => fits(operand, texts[index])),
  );
  if (opcode < 0) throw new Error(`there is no instruction ${mnemonic} ${texts.join()}`);
  const { operands, length } = OPCODES[opcode]!;
  const bytes = operands.flatMap((operand, index) => {
    const text = texts[index];
    if (operand === "Rn" || operand === "@Ri") opcode += Number(text.at(-1));
    if (operand === "addr11") opcode += (value(text) >> 3) & 0xe0;
    if (operand === "rel") return [value(text) - address - length];
    if (operand.endsWith("16")) return [value(text) >> 8, value(text)];
    return /^[#/]?[a-z]/.test(operand) ? [value(text)] : [];
  });
  return [opcode, ...(operands.join() === "direct,direct" ? bytes.reverse() : bytes)];
}
