import { createBoard } from "@tv/board-saa55xx";
import { describe, expect, test } from "vitest";
import { DebugConsole, Debugger, LabelFile, Symbols } from "../index.js";
import { consoleOn, plain, segments, SLEEPER } from "../testing/sets.js";

const textOf = (bytes) => String.fromCharCode(...bytes);
const television = (code) => new Debugger(createBoard("SAA5565", { firmware: segments({ 0: code }) }));

test("without files, the commands that need them are refused", async () => {
  await expect(new DebugConsole(plain(), { print() {} }).execute("save a")).rejects.toThrow("files cannot be");
});

test("trace shows what has run and the registers that it left, across snapshots, and moves nothing", async () => {
  const debug = plain();
  const { run, written } = consoleOn(debug);
  expect(await run("trace")).toEqual(["Nothing has run yet"]);
  await run("stepi 6");
  expect((await run("trace 2")).map((line) => line.replace(/ +/g, " "))).toEqual([
    " 8 0010 INC 30H A=00 PSW=00 SP=42 DPTR=1234",
    " 9 0012 MOV A,30H A=01 PSW=01 SP=42 DPTR=1234",
  ]);
  const sleeper = plain(SLEEPER);
  sleeper.seek(0.1003);
  const before = sleeper.machine.cycles;
  const steps = sleeper.trace(18);
  expect(steps.filter(({ instruction }) => !instruction).map(({ cycle }) => cycle % 256)).toEqual(
    Array(3).fill(steps[0].cycle % 256),
  );
  expect(sleeper.machine.cycles).toBe(before);
  await run("trace 3 a b.txt");
  expect(textOf(written.get("a b.txt")).split("\n")).toHaveLength(4);
});

test("find and dump reach the program, RAM and the EEPROM", async () => {
  const { run, written } = consoleOn(television("80FE 4D454E55 CD45CE55"));
  await run("set eeprom[0x21] = 'M'\nset eeprom[0x22] = 'E'");
  expect(await run('find "ME"')).toEqual(["code0 0002", "code0 0006", "eeprom 0021", "3 found"]);
  expect(await run("find code 4D ?? 4E\nfind iram 77 77")).toEqual(["code0 0002", "1 found", "Not found"]);
  expect((await run("dump eeprom 0x20 3"))[0]).toMatch(/^eeprom 0020 +FF 4D 45 +\.ME$/);
  await run("dump eeprom 2k.bin\ndump code 2 4 menu.bin");
  expect([written.get("2k.bin")?.length, textOf(written.get("menu.bin"))]).toEqual([2048, "MENU"]);
  await expect(run("find MENU")).rejects.toThrow("between quotes");
});

describe("a user's names and comments", () => {
  const FILE = "# My set\r\n\r\n0010 count_up ; adds one\r\n0x12 ; reads it back\r\niram 30H total\r\n";

  test.each([
    ["a file of labels", FILE],
    ["a .noi file that they wrote", "; My set\ndef count_up 10H\n"],
  ])("in %s show in the calls and the profile, as far as the routine goes", async (_, file) => {
    const debug = plain(undefined, { symbols: new Symbols(file) });
    const lines = await consoleOn(debug).run("profile on\nbreak count_up\ncontinue\nstepi\nbacktrace\nprofile");
    expect(lines.join("\n")).toMatch(/^#0 +0012H in count_up\+2.*\n#1 +0009H$/m);
    expect(lines.join("\n")).toMatch(/ 1 +count_up/);
    expect([0x17, 0x18].map((address) => debug.symbols.locate({ address }).function)).toEqual(["count_up", undefined]);
  });

  test("show in the listing, can be given as it runs, and are saved with the rest of the file", async () => {
    const { run, written } = consoleOn(plain(undefined, { symbols: new Symbols(FILE) }));
    await run("stepi 3\nlabel pc loop ; for ever\nlabel xdata 1234 copy\nlabel 10 bump\nlabel delete copy");
    expect((await run("disassemble/1\ndisassemble/2 bump")).map((line) => line.replace(/ +/g, " "))).toEqual([
      "loop:",
      "=> 0009 12 00 10 LCALL bump ; for ever",
      "bump:",
      " 0010 05 30 INC total ; adds one",
      " 0012 E5 30 MOV A,total ; reads it back",
    ]);
    await run("label save my.labels");
    expect(textOf(written.get("my.labels")).replace(/ +/g, " ")).toBe(
      "# My set\n\ncode 0010 bump ; adds one\n0x12 ; reads it back\niram 30H total\ncode 0009 loop ; for ever\n",
    );
    await expect(run("label 20 loop")).rejects.toThrow("is the name of code 0009H");
  });

  test.each([
    ["10 a\niram 100 b", "line 2: iram has no address 100H"],
    ["10 a\n20 two words", 'line 2: "words" is out of place'],
    ["10 a\n20 a", 'line 2: line 1 has the name "a"'],
    ["ram 10 a", 'line 1: "ram" is no address'],
  ])("%j is refused with its line", (file, message) => {
    expect(() => new LabelFile(file)).toThrow(message);
  });
});

test("assert counts its failures, and shows the values that were compared", async () => {
  const { run, commands } = consoleOn(plain());
  expect(await run("assert SP == 7")).toEqual([]);
  expect(await run('assert P1 == 0xFF && SP > 9\nassert screen "Volume"')).toEqual([
    "Assertion failed: P1 == 0xFF && SP > 9 (7 > 9), at 0000H, 0.000000 s",
    'Assertion failed: screen "Volume", at 0000H, 0.000000 s',
  ]);
  expect(commands.failedAssertions).toBe(2);
  await expect(run("assert 1 || TCOM")).rejects.toThrow("TCON");
});

test("a driven pin is read by the firmware, and driven again after a rewind", async () => {
  const debug = plain("0000 2093FD \n 0003 3093FD \n 0006 80FE"); // JB P1.3,$; JNB P1.3,$; SJMP $
  const { run } = consoleOn(debug);
  await run("goto 1ms\ndrive p1.3 0.4V\ngoto 2ms\ndrive P1.3 off\ngoto 3ms");
  const places = [0.0005, 0.0015, 0.0025].map((time) => [
    debug.seek(time).location.address,
    debug.inspect.evaluate("P1.3").value,
  ]);
  expect(places).toEqual([
    [0, 1],
    [3, 0],
    [6, 1],
  ]);
  await expect(run("drive P1.3 high")).rejects.toThrow("0, 1 or a voltage");
});

test("a value that does not fit is refused, and nothing is stored", async () => {
  const debug = plain();
  const { run } = consoleOn(debug);
  for (const bad of ["B = 300", "TR0 = 2", "pc = 0x18000"]) await expect(run(`set ${bad}`)).rejects.toThrow(/not/);
  expect(await run("p B\nset B = ~0x80\np/x B")).toEqual(["B = 0", "B = 0x7F"]);
});

test("the user's own write is told of, but is no finding against the firmware, even when it is replayed", async () => {
  const debug = television("80FE");
  const lines = await consoleOn(debug).run("goto 1ms\nset ROMBK = 3\ngoto 0s\ngoto 2ms");
  expect(lines.filter((line) => line.startsWith("Note: ROMBK"))).toHaveLength(1);
  expect(debug.machine.findings).toEqual([]);
});

test("a fault that is found only when it has lasted is the writer's: the firmware's instruction, or nobody's", () => {
  const [own, users] = [television("00 75B530 80FE"), television("80FE")]; // MOV TXT21,#30H
  users.set("TXT21.CHAR_SIZE", "3");
  for (const debug of [own, users]) debug.seek(0.05);
  expect([own, users].map(({ machine }) => machine.findings.map(({ rule, pc }) => [rule, pc]))).toEqual([
    [["reserved-value", 1]],
    [],
  ]);
});

test("the profile counts the calls of a function that starts with a loop, and not its turns", () => {
  // main: MOV R7,#50; ACALL wait; SJMP main.  wait: DJNZ R7,wait; RET.  Timer 0 interrupts, and its routine is RETI.
  const code =
    "0000 020010 \n 0003 0000000000000000 \n 000B 3200000000 \n 0010 75890275A882D28C \n 0018 7F32111E80FA \n 001E DFFE22";
  for (const files of [[], ["001E wait\n"]]) {
    const debug = plain(code, { symbols: new Symbols(...files) });
    debug.startProfile();
    debug.breakAt("0x1C");
    for (let calls = 0; calls < 9; calls++) debug.go("continue");
    expect(debug.profile.functions[0]).toMatchObject({ entries: 9, cycles: 9 * 102 });
  }
});

test("type reaches the firmware, whose answer is shown once, though it is run through again", async () => {
  // It sends back each byte plus one.
  const { run } = consoleOn(plain("0000 758920758DFD759850D28E \n 000B 3098FDC298E59904F5993099FDC29980EF"));
  const lines = await run('goto 1ms\ntype "HAL\\t"\ncontinue 20ms\ngoto 0s\ngoto 20ms');
  expect(lines.filter((line) => line === "IBM")).toHaveLength(1);
});

test("a run that gives up says what the firmware waits for, by its names", async () => {
  const debug = plain("0000 2093FD", { symbols: new Symbols("0000 await_power\n") });
  expect((await consoleOn(debug).run("continue")).join("\n")).toMatch(
    /^The time is up\nWaiting: .*await_power for P1\.3/,
  );
});
