/** Each finding is raised by a small C program that breaks its rule, and the bundled firmware raises none. */
import { createBroadcast } from "@tv/broadcast";
import { cHeader, deriveBoard, findBoard, Machine, teletextSignal } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { nominalSettings } from "@tv/tv-processor";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { root, run, scratch } from "./support/outside.js";

const folder = scratch();

const HELPERS = `
#define XDATA(address) (*(volatile __xdata unsigned char *)(address))
#define ASM(text) __asm__(text)
`;

/** Teletext in the middle of the screen, with a letter in it. */
const TEXT_ON = `TEXT_POSITION_VERTICAL = 0x29; TEXT_AREA_START = 0x90; TEXT_AREA_END = 0x38; CONFIGURATION = 0x20;
  while (TXT13 & TXT13_PAGE_CLEARING); TXT9 = 1; TXT10 = 0; TXT11 = 'A'; TXT5 = TXT6 = 0xcc;`;
/** The P8xCx70's caption mode, with a letter in each cell of the first row. */
const CAPTIONS_ON = `while (BWC & BWC_BUSY); XDATA(0x8000) = 0x10; XDATA(0x8001) = 0x08;
  for (B = 0x22; B < 0x80; B += 2) XDATA(0x8000 + B) = 'A';
  TVPR = 0x1c; THPR = 0xcf; TAER = 0x37; CONFR = CONFR_ADJ; DCR = 3;`;
const TALL_ROW = "XDATA(0x8020) = 0x20; XDATA(0x8021) = 0x0c;";
const I2C_START = "S1CON = 0x40; STA = 1; while (!SI); STA = 0;";
const sending = (...bytes: number[]) =>
  `${I2C_START} ${bytes.map((byte) => `S1DAT = ${byte}; SI = 0; while (!SI);`).join(" ")} STO = 1; SI = 0;`;
const READ_STATUS = `${I2C_START} S1DAT = 0x8b; SI = 0; while (!SI); SI = 0; while (!SI); STO = 1; SI = 0; while (STO);`;
/** Puts harmless instructions at the P8xCx70's two last vectors. */
const NO_ROUTINES = String.raw`for (;;) ASM(".rept 100\n nop\n .endm");`;
const WATCHDOG_ON = "PCON |= PCON_WLE; WDT = 0;";

/** The rule, a part, and the body of a `main` that breaks that rule and no other. Add a row for each new rule. */
const FAULTS: [rule: string, part: string, body: string, seconds?: number][] = [
  ["unmapped-sfr", "SAA5565", 'ASM("mov 0x85,#1");'],
  ["unmapped-xdata", "SAA5565", "XDATA(0x1000) = 1;"],
  ["read-only-register", "SAA5565", "S1STA = 0;"],
  ["write-only-register", "SAA5565", "B = TXT3;"],
  ["reserved-bits", "SAA5565", "TEXT_AREA_END = 0x80;"],
  ["reserved-value", "SAA5565", "TXT21 |= TXT21_CHAR_SIZE;"],
  ["reserved-rom-bank", "SAA5565", "ROMBK = 3;"],
  ["reserved-opcode", "80C51", 'ASM(".db 0xa5");'],
  ["fetch-outside-rom", "SAA5530", 'ASM("ljmp 0x4000");'],
  ["uninitialised-ram", "SAA5565", "B = XDATA(0x100);"],
  ["missing-ram", "80C51", "*(volatile __idata char *)0x90 = 1;"],
  ["stack-overflow", "80C52", 'SP = 0xff; ASM("push acc");'],
  ["auxiliary-ram-disabled", "SAA5565", "PCON |= PCON_ARD; XDATA(0) = 1;"],
  ["write-to-rom", "80C51R", "XDATA(0) = 1;"],
  ["watchdog-load-without-wle", "SAA5565", "WDT = 0;"],
  ["watchdog-key-address", "SAA5565", 'ASM("mov 0xfe,#0x55");'],
  ["watchdog-not-served", "P83C770", "", 0.6],
  ["sleep-with-watchdog", "SAA5565", `${WATCHDOG_ON} PCON |= PCON_IDL;`],
  ["power-down-with-edges", "SAA5565", "IT1 = EX1 = EA = 1; PCON |= PCON_PD;"],
  ["sleep-with-display-on", "SAA5565", `${TEXT_ON} PCON |= PCON_IDL;`],
  ["illegal-text-position", "SAA5565", `${TEXT_ON} TEXT_POSITION_VERTICAL = 0;`],
  ["text-without-vds", "SAA5565", `${TEXT_ON} CONFIGURATION = 0;`],
  ["write-during-page-clear", "SAA5565", "TXT9 = TXT9_CLEAR_MEMORY | 1; TXT11 = 'A';"],
  ["page-position-range", "SAA5565", `${TEXT_ON} TXT10 = 45; TXT11 = 'A';`],
  ["page-block-range", "SAA5565", `${TEXT_ON} TXT15 = 12; TXT11 = 'A';`],
  ["adc-started-too-early", "SAA5565", "SAD = SAD_ST | 0x25;"],
  ["adc-read-too-early", "83C055", "SAD = SAD_ST | 0x25; B = SAD;"],
  ["i2c-data-overwritten", "SAA5565", `${I2C_START} S1DAT = 0xa0; SI = 0; for (B = 8; B; B--); S1DAT = 0;`],
  ["i2c-read-not-ended", "SAA5565", `${I2C_START} S1DAT = 0xa1; SI = 0; while (!SI); STO = 1; SI = 0;`],
  ["i2c-stop-too-late", "SAA5565", `${I2C_START} S1DAT = 0xa0; SI = 0; for (B = 8; B; B--); STO = 1;`],
  ["i2c-port-disabled", "P83C770", sending(0xa0)],
  ["i2c-reserved-rate-table", "TDA9563", "ROMBK = ROMBK_IIC_LUT;"],
  ["tv-processor-start-up", "TDA9563", sending(0x8a, 0x24, 0x04)],
  ["tv-processor-if-mismatch", "TDA9587", `${READ_STATUS} ${sending(0x8a, ...nominalSettings())}`],
  ["unmapped-tv-processor", "TDA9563", sending(0x8a, 0x60, 0x00)],
  ["test-register", "83C055", "RAMCHR = 0;"],
  ["osd-mode-skipped", "83C055", "OSMOD = 0x20;"],
  ["osd-sync-polarity", "83C055", "OSCON = OSCON_PH; OSMOD = 0x10; OSMOD = 0x20;"],
  ["interrupt-not-served", "P83C770", `EA = 1; ${NO_ROUTINES}`],
  ["slice-line-range", "P83C770", "SL = 5;"],
  ["aft-illegal-channel", "P83C770", "AFCON = AFCON_AFTH;"],
  ["aft-input-not-selected", "P83C770", "B = AFCON;"],
  ["sleep-with-watchdog", "P83C770", "BWC = BWC_EW; PCON |= PCON_PD; BWC = 0;"],
  ["illegal-text-position", "P83C770", `${CAPTIONS_ON} TVPR = 0;`],
  ["text-without-fbl", "P83C770", `${CAPTIONS_ON} CONFR = 0;`],
  ["display-write-while-busy", "P83C770", `${CAPTIONS_ON} for (;;) XDATA(0x8022) = 'B';`],
  ["character-rom-write", "P83C770", "XDATA(0xc000) = 1;"],
  [
    "soft-scroll-double-height",
    "P83C770",
    `${CAPTIONS_ON} ${TALL_ROW} SSACR = 0x20; SRRR = 0x20; SR = SR_SCON | SR_SCRL;`,
  ],
];

const READABLE_ROM = deriveBoard(findBoard(BOARDS, "80C51"), {
  part: "80C51R",
  core: { memory: [{ type: "rom", from: 0, to: 0xffff, data: true }] },
});

function rulesBrokenBy(part: string, body: string, seconds = 0.2) {
  const board = findBoard([...BOARDS, READABLE_ROM], part);
  writeFileSync(folder("fault.c"), `${cHeader(new Machine(board))}${HELPERS}void main(void) { ${body} for (;;); }\n`);
  run("sdcc", ["--no-xinit-opt", "--iram-size", "128", "fault.c"], { cwd: folder() });
  const machine = new Machine(board, { firmware: readFileSync(folder("fault.ihx")), strict: true });
  machine.run({ seconds });
  return [...new Set(machine.findings.map(({ rule }) => rule))];
}

test.each(FAULTS)("%s is raised on the %s", (rule, part, body, seconds) => {
  expect(rulesBrokenBy(part, body, seconds)).toEqual([rule]);
});

test("the set-up that the faults share raises none", () => {
  expect(rulesBrokenBy("SAA5565", `${TEXT_ON} ${WATCHDOG_ON} ${I2C_START}`)).toEqual([]);
});

test("every rule in the sources has a program and a row in the guide", () => {
  const named = /(?:[.#]report\(\s*|_RULE = )"([a-z\d]+(?:-[a-z\d]+)+)"/g;
  const inSources = readdirSync(join(root, "packages")).flatMap((name) => {
    const sources = join(root, "packages", name, "src");
    return readdirSync(sources, { recursive: true, encoding: "utf8" })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .flatMap((file) => [...readFileSync(join(sources, file), "utf8").matchAll(named)].map(([, rule]) => rule));
  });
  const [, table] = readFileSync(join(root, "docs/debugging.md"), "utf8").split("## Findings");
  const inGuide = [...table.matchAll(/^\| `([a-z\d-]+)` /gm)].map(([, rule]) => rule);
  const raised = new Set(FAULTS.map(([rule]) => rule));
  const unlisted = [...new Set([...inSources, ...raised])].filter((rule) => !inGuide.includes(rule));
  expect(inSources.length).toBeGreaterThan(20);
  expect({ unlisted, unraised: inGuide.filter((rule) => !raised.has(rule)) }).toEqual({ unlisted: [], unraised: [] });
});

const programmed = BOARDS.filter(({ board }) => !["mcs51", "saa5155"].includes(board));

test.each(programmed)("the bundled firmware raises none on the $part", async (board) => {
  const firmware = (await demoFirmware(board.board, board.part))?.hex;
  const input = board.standard.lines === 625 ? teletextSignal(createBroadcast()) : undefined;
  const machine = new Machine(board, { firmware, input, strict: true });
  machine.press("volume+ mute 2 1 +1s menu down right menu text 1 0 1 +1s mix text standby +1s standby");
  machine.run({ seconds: machine.controls.busyUntil + 1 });
  expect(firmware).toBeDefined();
  expect(machine.findings).toEqual([]);
});
