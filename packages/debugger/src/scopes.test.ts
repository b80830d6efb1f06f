import { describe, expect, test } from "vitest";
import { Symbols } from "./index.js";
import { consoleOn, COUNTER_CDB, plain } from "./testing/sets.js";

function inTick(cdb = COUNTER_CDB) {
  const debug = plain(undefined, { symbols: new Symbols(cdb) });
  debug.seek(9e-6);
  return debug;
}

describe("an expression keeps the scope that it was written in", () => {
  test("a watchpoint on a local or a static, when the set is switched off and on", () => {
    const first = inTick();
    const ids = ["face", "count"].map((name) => first.watch(name).id);
    const second = plain(undefined, { symbols: new Symbols(COUNTER_CDB) });
    expect(second.inherit(first)).toEqual([]);
    expect([second.go("continue"), second.go("continue")]).toMatchObject([
      { id: ids[1], by: { address: 0x10 }, value: "1" },
      { id: ids[0], by: { address: 0x14 }, value: "1" },
    ]);
  });

  test("and in a new build, where the variable has moved or is gone", () => {
    const rebuilt = (cdb) => plain("0000 00 \n 0001 0540 \n 0003 80FC", { symbols: new Symbols(cdb) });
    const moved = rebuilt(COUNTER_CDB.replace("$0:30", "$0:40"));
    const first = inTick();
    first.watch("count");
    expect(moved.inherit(first)).toEqual([]);
    expect(moved.go("continue")).toMatchObject({ reason: "watchpoint", by: { address: 1 } });
    const without = rebuilt(COUNTER_CDB.replace(/.*Ftick.*\n/g, "").replace("$0:31", "$0:40"));
    const second = inTick();
    second.watch("count");
    expect(without.inherit(second)).toMatchObject([{ text: "count" }]);
  });

  test("one that is shown at each stop", async () => {
    const debug = inTick();
    const { run } = consoleOn(debug);
    const scope = debug.inspect.location;
    await run("display count\ndisplay face");
    expect((await run("finish")).slice(2)).toEqual(["count = 1"]);
    expect(await run("print count\nprint tick::count")).toEqual(["count = 0", "tick::count = 1"]);
    expect(() => debug.inspect.evaluate("face", scope)).toThrow("face exists only within tick");
  });
});

test("the globals have each static of one name, and none of the linker's own symbols", () => {
  const map = `ASxxxx Linker
DSEG     00000000    00000080 =         128. bytes (REL,CON)
      00000021  __start__stack
      00000008  _bp
      00000009  _divuint_PARM_2
      0000000A  bits
`;
  const names = (...files) =>
    plain(undefined, { symbols: new Symbols(...files) })
      .inspect.variables("globals")
      .map(({ name }) => name);
  expect(names(COUNTER_CDB, map)).toEqual(["start::count", "tick::count"]);
  expect(names(`${map}      0000000B  _volume\n`)).toEqual(["volume"]);
});

test("a line that is listed only at the next one's code has none", () => {
  expect(new Symbols(COUNTER_CDB).linesOf("start.c")).toEqual([3, 5]);
});

test("a loop within one line is one step, forwards and backwards", () => {
  const cdb = "M:w\nL:G$main$0$0:0\nL:C$w.c$1$1$1:0\nL:C$w.c$2$1$1:2\nL:C$w.c$3$1$1:4\nL:XG$main$0$0:4\n";
  const debug = plain("0000 7F64 \n 0002 DFFE \n 0004 80FE", { symbols: new Symbols(cdb) });
  expect(debug.go("next").location.line).toBe(2);
  expect(debug.go("next")).toMatchObject({ location: { line: 3 }, cycles: 1 + 2 * 100 });
  expect([debug.goBack("next"), debug.goBack("next")].map(({ location }) => location.line)).toEqual([2, 1]);
});

test("a long wait is one step too, through interrupts and slices of time, and an endless loop is a step a turn", () => {
  // Timer 0 counts in R7 every 256 cycles. Line 2 waits for R7 to be 200, and line 3 is `for (;;) A++;`.
  const code =
    "0000 020010 \n 0003 0000000000000000 \n 000B 0F32000000 \n 0010 75890275A882D28C \n 0018 00BFC8FC \n 001C 0480FD";
  const cdb = "M:w\nL:G$main$0$0:10\nL:C$w.c$1$1$1:10\nL:C$w.c$2$1$1:18\nL:C$w.c$3$1$1:1C\nL:XG$main$0$0:1D\n";
  const [stepped, run] = [0, 1].map(() => plain(code, { symbols: new Symbols(cdb) }));
  stepped.go("instruction");
  stepped.go("next");
  let stop = stepped.go("next", 0.0001);
  while (stop.reason === "time") stop = stepped.resume(0.003);
  run.breakAt("w.c:3");
  expect(stop).toMatchObject({ reason: "done", location: { line: 3 }, cycles: run.go("continue").cycles });
  expect(stepped.go("next")).toMatchObject({ reason: "done", location: { address: 0x1c }, cycles: stop.cycles + 3 });
});

test.each([
  ["straight", "0022"],
  ["with a long loop", "7E10DFFEDEFC22"],
])("a step goes through a routine without lines that the line calls twice, %s", (_, routine) => {
  const cdb = "M:w\nL:G$main$0$0:0\nL:C$w.c$1$1$1:0\nL:C$w.c$2$1$1:5\nL:XG$main$0$0:5\n";
  const debug = plain(`0000 110711070080FE \n 0007 ${routine}`, { symbols: new Symbols(cdb) });
  expect(debug.go("step")).toMatchObject({ reason: "done", location: { line: 2 } });
  expect(debug.machine.cycles).toBeLessThan(20_000);
});

test("a local in a register is watched only within its function", () => {
  const cdb = "M:w\nS:Lw.f$i$1_0$2({1}SC:U),R,0,0,[r7]\nL:G$f$0$0:5\nL:XG$f$0$0:6\n";
  const debug = plain("0000 0F \n 0001 1105 \n 0003 80FB \n 0005 0F22", { symbols: new Symbols(cdb) });
  debug.watch("i", "change", undefined, { address: 5 });
  expect([debug.go("continue"), debug.go("continue")]).toMatchObject([
    { before: "1", value: "2" },
    { before: "3", value: "4" },
  ]);
});

test("a finding names the variable that was read too soon", () => {
  const debug = plain("0000 E531 \n 0002 80FE", { symbols: new Symbols(COUNTER_CDB) });
  debug.go("instruction");
  expect(debug.inspect.findings()).toMatchObject([{ variable: "count", location: { file: "start.c", line: 3 } }]);
});
