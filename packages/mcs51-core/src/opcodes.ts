/** The 80C51's instruction set (Data Handbook IC20, programmer's guide). It drives the CPU and the disassembler. */

/** An operand, in the notation of the programmer's guide. */
export type Operand =
  | "A"
  | "AB"
  | "C"
  | "DPTR"
  | "@DPTR"
  | "@A+DPTR"
  | "@A+PC"
  | "Rn"
  | "@Ri"
  | "direct"
  | "bit"
  | "/bit"
  | "#data"
  | "#data16"
  | "rel"
  | "addr11"
  | "addr16";

/** One row of {@link OPCODES}. */
export interface Opcode {
  readonly mnemonic: string;
  /** In the order they are written. */
  readonly operands: readonly Operand[];
  /** In bytes. */
  readonly length: number;
  /** Machine cycles, of 12 crystal periods each. */
  readonly cycles: number;
}

/** The first opcode, the form and the cycles. A form with Rn, @Ri or addr11 stands for its whole family. */
const FORMS = `
  00 NOP 1            01 AJMP addr11 2       02 LJMP addr16 2        03 RR A 1
  04 INC A 1          05 INC direct 1        06 INC @Ri 1            08 INC Rn 1
  10 JBC bit,rel 2    11 ACALL addr11 2      12 LCALL addr16 2       13 RRC A 1
  14 DEC A 1          15 DEC direct 1        16 DEC @Ri 1            18 DEC Rn 1
  20 JB bit,rel 2     22 RET 2               23 RL A 1
  24 ADD A,#data 1    25 ADD A,direct 1      26 ADD A,@Ri 1          28 ADD A,Rn 1
  30 JNB bit,rel 2    32 RETI 2              33 RLC A 1
  34 ADDC A,#data 1   35 ADDC A,direct 1     36 ADDC A,@Ri 1         38 ADDC A,Rn 1
  40 JC rel 2         42 ORL direct,A 1      43 ORL direct,#data 2
  44 ORL A,#data 1    45 ORL A,direct 1      46 ORL A,@Ri 1          48 ORL A,Rn 1
  50 JNC rel 2        52 ANL direct,A 1      53 ANL direct,#data 2
  54 ANL A,#data 1    55 ANL A,direct 1      56 ANL A,@Ri 1          58 ANL A,Rn 1
  60 JZ rel 2         62 XRL direct,A 1      63 XRL direct,#data 2
  64 XRL A,#data 1    65 XRL A,direct 1      66 XRL A,@Ri 1          68 XRL A,Rn 1
  70 JNZ rel 2        72 ORL C,bit 2         73 JMP @A+DPTR 2
  74 MOV A,#data 1    75 MOV direct,#data 2  76 MOV @Ri,#data 1      78 MOV Rn,#data 1
  80 SJMP rel 2       82 ANL C,bit 2         83 MOVC A,@A+PC 2
  84 DIV AB 4         85 MOV direct,direct 2 86 MOV direct,@Ri 2     88 MOV direct,Rn 2
  90 MOV DPTR,#data16 2                      92 MOV bit,C 2          93 MOVC A,@A+DPTR 2
  94 SUBB A,#data 1   95 SUBB A,direct 1     96 SUBB A,@Ri 1         98 SUBB A,Rn 1
  A0 ORL C,/bit 2     A2 MOV C,bit 1         A3 INC DPTR 2
  A4 MUL AB 4                                A6 MOV @Ri,direct 2     A8 MOV Rn,direct 2
  B0 ANL C,/bit 2     B2 CPL bit 1           B3 CPL C 1
  B4 CJNE A,#data,rel 2   B5 CJNE A,direct,rel 2   B6 CJNE @Ri,#data,rel 2   B8 CJNE Rn,#data,rel 2
  C0 PUSH direct 2    C2 CLR bit 1           C3 CLR C 1
  C4 SWAP A 1         C5 XCH A,direct 1      C6 XCH A,@Ri 1          C8 XCH A,Rn 1
  D0 POP direct 2     D2 SETB bit 1          D3 SETB C 1
  D4 DA A 1           D5 DJNZ direct,rel 2   D6 XCHD A,@Ri 1         D8 DJNZ Rn,rel 2
  E0 MOVX A,@DPTR 2   E2 MOVX A,@Ri 2
  E4 CLR A 1          E5 MOV A,direct 1      E6 MOV A,@Ri 1          E8 MOV A,Rn 1
  F0 MOVX @DPTR,A 2   F2 MOVX @Ri,A 2
  F4 CPL A 1          F5 MOV direct,A 1      F6 MOV @Ri,A 1          F8 MOV Rn,A 1`;

/** The bytes that an operand adds to an instruction. */
const OPERAND_BYTES: Partial<Record<Operand, number>> = {
  direct: 1,
  bit: 1,
  "/bit": 1,
  "#data": 1,
  rel: 1,
  addr11: 1,
  "#data16": 2,
  addr16: 2,
};

/** The one instruction whose operands are stored in the other order: the source comes first. */
const MOV_DIRECT_DIRECT = 0x85;

function buildTable(): (Opcode | undefined)[] {
  const table = new Array<Opcode | undefined>(256).fill(undefined);
  for (const [, first, mnemonic, list, cycles] of FORMS.matchAll(/(\w\w) (\w+) (?:([^\d\s]\S*) )?(\d)/g)) {
    const operands = (list ? list.split(",") : []) as Operand[];
    const length = operands.reduce((sum, operand) => sum + (OPERAND_BYTES[operand] ?? 0), 1);
    const paged = operands.includes("addr11");
    const count = paged || operands.includes("Rn") ? 8 : operands.includes("@Ri") ? 2 : 1;
    for (let member = 0; member < count; member++) {
      table[parseInt(first, 16) + member * (paged ? 0x20 : 1)] = { mnemonic, operands, length, cycles: Number(cycles) };
    }
  }
  return table;
}

/** Every instruction, by its first byte. A5H, which is reserved, has none. */
export const OPCODES: readonly (Opcode | undefined)[] = /* @__PURE__ */ buildTable();

/** The number in each operand of the instruction at `address`: a register, an address, data, or a jump's target. */
export function operandValues(code: Uint8Array, address: number, { operands, length }: Opcode): number[] {
  const opcode = code[address];
  const next = (address + length) & 0xffff;
  let position = address;
  const byte = (): number => code[++position & 0xffff];
  const values = operands.map((operand) => {
    if (operand === "Rn") return opcode & 7;
    if (operand === "@Ri") return opcode & 1;
    if (operand === "rel") return (next + ((byte() << 24) >> 24)) & 0xffff;
    if (operand === "addr11") return (next & 0xf800) | ((opcode >> 5) << 8) | byte();
    if (OPERAND_BYTES[operand] === 2) return (byte() << 8) | byte();
    return OPERAND_BYTES[operand] ? byte() : 0;
  });
  return opcode === MOV_DIRECT_DIRECT ? values.reverse() : values;
}

/** The direct address of the byte that holds a bit. */
export function byteOfBit(bitAddress: number): number {
  return bitAddress < 0x80 ? 0x20 + (bitAddress >> 3) : bitAddress & 0xf8;
}
