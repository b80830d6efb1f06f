import { createBoard as createPlain } from "@tv/board-mcs51";
import { createBoard } from "@tv/board-saa55xx";
import { demoFirmware } from "@tv/firmware";
import { DebugConsole, Debugger, Symbols, type DebuggerOptions } from "../index.js";

/** Cycles are from the instruction table of IC20. */
const COUNTER = `
  0000 758140  MOV SP,#40H     2
  0003 753000  MOV 30H,#0      2
  0006 901234  MOV DPTR,#1234H 2
  0009 120010  LCALL 0010H     2
  000C 80FB    SJMP 0009H      2
  000E 0000
  0010 0530    INC 30H         1
  0012 E530    MOV A,30H       1
  0014 F0      MOVX @DPTR,A    2
  0015 F590    MOV P1,A        1
  0017 22      RET             2`;

/** Timer 0 interrupts every 256 cycles, and the CPU idles between. */
export const SLEEPER = `
  0000 020010          LJMP 0010H
  0003 0000000000000000
  000B 0400            INC A; NOP
  000D 320000          RETI
  0010 758902          MOV TMOD,#2
  0013 75A882          MOV IE,#82H
  0016 D28C            SETB TR0
  0018 438701          ORL PCON,#1
  001B 80FB            SJMP 0018H`;

/** COUNTER as two modules, each with a static `count`. `tick` has a local at 30H, and `main` waits in one line. */
export const COUNTER_CDB = `M:start
S:Fstart$count$0_0$0({1}SC:U),E,0,0
M:tick
S:Ftick$count$0_0$0({1}SC:U),E,0,0
S:Ltick.tick$face$1_0$2({1}SC:U),F,0,0
L:Fstart$count$0_0$0:31
L:Ftick$count$0_0$0:30
L:Ltick.tick$face$1_0$2:1234
L:G$main$0$0:0
L:C$start.c$3$1_0$2:0
L:C$start.c$4$1_0$2:9
L:C$start.c$5$1_0$2:9
L:XG$main$0$0:C
L:G$tick$0$0:10
L:C$tick.c$7$1_0$2:10
L:C$tick.c$8$1_0$2:12
L:XG$tick$0$0:17
`;

/** Bytes from hex digits at addresses, such as `{ 0: "80FE" }`. */
export const segments = (code: Record<number, string>) =>
  Object.entries(code).map(([address, digits]) => ({
    address: Number(address),
    bytes: Uint8Array.from(digits.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16)),
  }));

/** Gives commands, parted by line ends, and returns what they print. */
export function consoleOn(debug: Debugger) {
  const lines: string[] = [];
  const written = new Map<string, Uint8Array>();
  const none = () => new Uint8Array();
  const files = {
    write: (name: string, bytes: Uint8Array) => void written.set(name, bytes),
    readEeprom: none,
    snapshot: none,
  };
  const commands = new DebugConsole(debug, { print: (line) => lines.push(line), files }, { patienceSeconds: 1 });
  const run = async (script: string) => {
    for (const line of script.split("\n")) await commands.execute(line);
    return lines.splice(0);
  };
  return { run, commands, written };
}

export function plain(listing = COUNTER, options?: DebuggerOptions) {
  const digits = listing
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/ +/)[1])
    .join("");
  const firmware = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  return new Debugger(createPlain("80C52", { firmware }), options);
}

const demo = await demoFirmware("saa55xx", "SAA5565");
const symbols = new Symbols((await demo?.debugInfo())?.cdb ?? "");

export const television = () => createBoard("SAA5565", { firmware: demo?.hex });
export const debugTelevision = (options?: DebuggerOptions) => new Debugger(television(), { symbols, ...options });
