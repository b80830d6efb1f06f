import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Symbols } from "../index.js";
import { plain } from "../testing/sets.js";

const CDB = `M:m
T:Fm$p[({0}S:S$a$0_0$0({1}SB1$3:U),Z,0,0)({1}S:S$n$0_0$0({2}DX,STp:S),Z,0,0)]
S:G$q$0_0$0({6}DA2d,STp:S),F,0,0
S:Lm.main$i$1_0$8({2}SI:S),R,0,0,[r6,r2]
L:G$q$0_0$0:2
L:G$main$0$0:0
L:C$m.c$7$1_0$8:0
L:C$m.c$10$1_0$8:6
L:XG$main$0$0:C
L:G$far$0$0:18000
L:XG$far$0$0:18005
`;

test("names, lines and addresses are found, in their banks", () => {
  const symbols = new Symbols(CDB.replaceAll("\n", "\r\n"));
  expect(["_main", "src/m.c:8", "far", "0x28001", "62H"].map((text) => symbols.find(text))).toEqual([
    { address: 0 },
    { address: 6 },
    { address: 0x8000, bank: 1 },
    { address: 0x8001, bank: 2 },
    { address: 0x62 },
  ]);
  expect(symbols.locate({ address: 9, bank: 1 })).toEqual({
    address: 9,
    function: "main",
    offset: 9,
    file: "m.c",
    line: 10,
  });
  expect(symbols.locate({ address: 0x8001, bank: 0 })).toEqual({ address: 0x8001, bank: 0 });
  expect(() => symbols.find("mian")).toThrow('did you mean "main"');
  expect(() => symbols.find("m.c:11")).toThrow("no code at line 11");
});

test("a variable in registers that are not neighbours is read and written", () => {
  const debug = plain(undefined, { symbols: new Symbols(CDB) });
  debug.set("i", "-2");
  expect(["R6", "R2", "i"].map((name) => debug.inspect.evaluate(name).value)).toEqual([0xfe, 0xff, -2]);
});

test("a damaged file gives symbols or an InputError", () => {
  const edits = fc.array(fc.tuple(fc.nat(CDB.length - 1), fc.constantFrom(..."09$,:(){}[]\nSTDA")), { maxLength: 8 });
  fc.assert(
    fc.property(edits, (changes) => {
      const text = [...CDB];
      for (const [index, character] of changes) text[index] = character;
      try {
        const { inspect } = plain(undefined, { symbols: new Symbols(text.join("")) });
        expect([...inspect.variables("globals"), ...inspect.variables("locals")].length).toBeLessThan(4);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});
