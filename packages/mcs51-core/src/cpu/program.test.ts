import { afterEach, expect, test, vi } from "vitest";
import { CLEAR_RAM, plain, start } from "../testing/chips.js";
import { CompiledCode } from "./compiler/compiled-code.js";

/** Long stretches of plain instructions with calls and MOVX, cut at every place by a timer in another register bank. */
const SOURCE = `
  LJMP main
  ORG 0BH; PUSH PSW; SETB RS0; XCH A,R2; ADD A,TL0; XCH A,R2; MOV TH0,#0FCH; POP PSW; RETI
  main: ${CLEAR_RAM}; MOV SP,#60H; MOV TMOD,#1; SETB TR0; MOV IE,#82H
  again: MOV R7,#9
  inner: LCALL mix; MOVX @DPTR,A; MOVX A,@DPTR; DJNZ R7,inner
  INC R6; CJNE R6,#0,again
  rare: INC DPTR; MOV R5,#20; DJNZ R5,$; SJMP again
  mix: ADDC A,30H; RLC A; MOV B,#77; MUL AB; XRL 30H,A; INC 30H; RET`;
const CYCLES = 1_500_000;

afterEach(() => vi.restoreAllMocks());

function endState() {
  const { runTo, circuit } = start(plain, SOURCE);
  runTo(CYCLES);
  return JSON.stringify(circuit.save(), (_, value) => (ArrayBuffer.isView(value) ? String(value) : value));
}

test("a long run is compiled, and ends exactly as it does on a host that refuses to compile", () => {
  const runs = vi.spyOn(CompiledCode.prototype, "run");
  const compiled = endState();
  expect(runs).toHaveBeenCalled();

  const refused = vi.spyOn(WebAssembly, "Module").mockImplementation(function () {
    throw new WebAssembly.CompileError("refused");
  });
  expect(endState() === compiled).toBe(true);
  expect(refused).toHaveBeenCalledOnce();
});

test("a fault in the compiler is not taken for a refusal", () => {
  vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new WebAssembly.LinkError("a fault");
  });
  expect(endState).toThrow("a fault");
});

test("within a batch, PUSH PSW saves the parity of A, and POP PSW moves R0 to R7", () => {
  const { runTo, cpu } = start(
    plain,
    `${CLEAR_RAM}; MOV SP,#60H; MOV PSW,#1; MOV A,#81H; PUSH PSW; MOV A,#0D0H; PUSH PSW
    MOV 30H,#10H; PUSH 30H; POP PSW; MOV R1,#5AH; MOV PSW,#10H; INC R1; MOV PSW,#0; MOV R1,#7; SJMP $`,
  );
  runTo(5000);
  expect([0x61, 0x62, 0x11, 0x01].map((address) => cpu.iram[address])).toEqual([0x00, 0x01, 0x5b, 0x07]);
});
