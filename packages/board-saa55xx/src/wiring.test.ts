/** That each block is where the data sheet has it. What the blocks do is tested in their own packages. */
import { teletextSignal } from "@tv/chassis";
import { createPacket } from "@tv/teletext";
import { encodeComposite, LINES_525, stillSignal } from "@tv/video";
import { createBroadcast } from "@tv/broadcast";
import { expect, test } from "vitest";
import { createBoard } from "./index.js";

/** Table 4, as address, name and reset value. The registers whose reset value has an X are left to other tests. */
const SFR_MAP = `80 P0 FF, 81 SP 07, 82 DPL 00, 83 DPH 00, 87 PCON 00, 88 TCON 00, 89 TMOD 00, 8A TL0 00, 8B TL1 00,
  8C TH0 00, 8D TH1 00, 90 P1 FF, 96 P0CFGA FF, 97 P0CFGB 00, 98 SADB 00, 9E P1CFGA FF, 9F P1CFGB 00, A0 P2 FF,
  A6 P2CFGA FF, A7 P2CFGB 00, A8 IE 00, B0 P3 FF, B2 TXT18 00, B3 TXT19 00, B4 TXT20 00, B5 TXT21 02, B6 TXT22 XX,
  B7 CCLIN 15, B8 IP 00, B9 TXT17 00, BA WSS1 00, BB WSS2 00, BC WSS3 00, BE P3CFGA FF, BF P3CFGB 00, C0 TXT0 00,
  C1 TXT1 00, C2 TXT2 00, C3 TXT3 00, C4 TXT4 00, C5 TXT5 03, C6 TXT6 03, C7 TXT7 00, C8 TXT8 00, C9 TXT9 00,
  CA TXT10 00, CB TXT11 00, CC TXT12 XX, CD TXT14 00, CE TXT15 00, D0 PSW 00, D2 TDACL 00, D3 TDACH 40, D4 PWM7 40,
  D5 PWM0 40, D6 PWM1 40, D7 CCDAT1 00, D8 S1CON 00, D9 S1STA F8, DA S1DAT 00, DB S1ADR 00, DC PWM3 40, DD PWM4 40,
  DE PWM5 40, DF PWM6 40, E0 ACC 00, E4 PWM2 40, E7 CCDAT2 00, E8 SAD 00, F0 B 00, F7 WDTKEY 00, F8 TXT13 XX,
  FA XRAMP 00, FB ROMBK 00, FF WDT 00`;

const LOOP = [0x80, 0xfe];
const mov = (address, value) => [0x75, address, value];

/** A program at 0040H, and a loop at every interrupt vector. */
function switchOn(part, code, options = {}) {
  const firmware = new Uint8Array(0x100);
  firmware.set([0x02, 0x00, 0x40]);
  for (let vector = 3; vector < 0x3b; vector += 8) firmware.set(LOOP, vector);
  firmware.set([...code.flat(), ...LOOP], 0x40);
  return createBoard(part, { firmware, ...options });
}

function after(seconds, tv) {
  tv.run({ seconds });
  return tv;
}

test("the special function registers are those of Table 4", () => {
  const expected = SFR_MAP.split(/,\s+/).map((row) => {
    const [address, name, reset] = row.split(" ");
    return { address: parseInt(address, 16), name, ...(reset !== "XX" && { reset: parseInt(reset, 16) }) };
  });
  expect(createBoard("SAA5565").circuit.sfr.registers).toMatchObject(expected);
});

test.each([
  ["INT1, from the remote control", 0x13, [mov(0x88, 0x04), mov(0xa8, 0x84)], "1"],
  [
    "INT1, from a panel key in power-down",
    0x13,
    [mov(0xe8, 0x28), mov(0x98, 0x10), mov(0xa8, 0x84), mov(0x87, 2)],
    "panel:standby",
  ],
  ["the caption line", 0x23, [mov(0xb5, 0x06), mov(0xa8, 0x90)], ""],
  ["an I2C START", 0x2b, [mov(0xd8, 0x60), mov(0xa8, 0xa0)], ""],
  ["the end of BUSY", 0x33, [[0x90, 0x87, 0xf1, 0x74, 0x20, 0xf0], mov(0xa8, 0xc0)], ""],
])("%s calls vector %i", (_, vector, code, keys) => {
  const tv = switchOn("SAA5565", code, { input: stillSignal(LINES_525) });
  tv.press(keys);
  if (keys) expect(after(0.4, tv).chip.cpu.pc).toBeGreaterThan(0x40);
  expect(after(0.3, tv).chip.cpu.pc).toBe(vector);
});

test.each([
  [0xd3, "P2.0"],
  [0xd5, "P2.1"],
  [0xd6, "P2.2"],
  [0xe4, "P2.3"],
  [0xdc, "P2.4"],
  [0xdd, "P2.5"],
  [0xde, "P2.6"],
  [0xdf, "P2.7"],
  [0xd4, "P3.4"],
])("the PWM at %i pulses %s and no other pin", (address, name) => {
  const tv = switchOn("SAA5565", [mov(address, 0xe0)]);
  const moving = new Set();
  for (const pin of tv.circuit.pins) pin.watch(() => moving.add(pin.name));
  after(0.001, tv);
  expect([...moving]).toEqual([name]);
});

test("the watchdog resets the chip 2.048 ms after it is loaded with FFH", () => {
  const tv = switchOn("SAA5565", [mov(0x87, 0x10), mov(0xff, 0xff)]);
  const resets = [];
  tv.circuit.onReset(() => resets.push(tv.seconds));
  after(0.003, tv);
  expect(resets).toEqual([expect.closeTo(0.002048, 4)]);
});

test("a part has the ROM and RAM of its row in the ordering table", () => {
  expect(() => createBoard("SAA5530", { firmware: new Uint8Array(16 * 1024 + 1) })).toThrow("16 KB");
  const writesTo0100H = [[0x90, 0x01, 0x00, 0xf0]];
  const rules = (part) => after(0.001, switchOn(part, writesTo0100H)).findings.map(({ rule }) => rule);
  expect([rules("SAA5531"), rules("SAA5532")]).toEqual([["unmapped-xdata"], []]);
});

test("a programmer can verify the program ROM, but not change it (8.2; TDA955x, Table 32)", () => {
  const firmware = new Uint8Array(0x20000).fill(0x55);
  const { otp } = createBoard("SAA5565", { firmware }).chip;
  otp.program(0x1ffff, [0]);
  expect(otp.verify(0x1fffe, [0x55, 0x55])).toEqual([]);
  otp.secure("verify");
  expect(otp.verify(0x1fffe, [0x55, 0x55])).toEqual([0x1fffe, 0x1ffff]);
});

test.each([
  [0, 3],
  [1, 0],
  [2, 1],
  [3, 2],
])("ADC channel %i is pulled to 0 V by a 0 in P3.%i, for DC compare too (11.3)", (channel, line) => {
  const outcome = (P3) => {
    const start = [mov(0xe8, (channel << 5) | 1), mov(0x98, 0x10), mov(0xb0, P3), mov(0xa8, 0x84)];
    const tv = switchOn("SAA5565", start);
    for (const input of Object.values(tv.chip.spareInputs)) input.set(1);
    after(0.001, tv).circuit.sfr.write(0xe8, (channel << 5) | 0x11);
    return { VHI: after(0.001, tv).circuit.sfr.peek(0xe8) >> 7, interrupted: tv.chip.cpu.pc === 0x13 };
  };
  expect([outcome(1 << line), outcome(0xff ^ (1 << line))]).toEqual([
    { VHI: 1, interrupted: false },
    { VHI: 0, interrupted: true },
  ]);
});

test("a read-modify-write of TXT11 reads one cell, and writes the next (17.3.1)", () => {
  const orTxt11 = [0x43, 0xcb, 0x01];
  const { chip, circuit } = after(0.001, switchOn("SAA5565", [mov(0xcb, 0x40), mov(0xca, 0), orTxt11]));
  expect([...chip.memory.bytes.subarray(0, 2), circuit.sfr.peek(0xca)]).toEqual([0x40, 0x41, 2]);
});

test("power-down loses the auxiliary and the display RAM, and idle keeps them", () => {
  const kept = (pcon) => {
    const tv = switchOn("SAA5565", [[0x74, 0x55, 0x90, 0x00, 0x10, 0xf0, 0x90, 0x20, 0x10, 0xf0], mov(0x87, pcon)]);
    return [0x0010, 0x2010].map((address) => after(0.001, tv).circuit.xdata.peek(address) === 0x55);
  };
  expect([kept(1), kept(2)].flat()).toEqual([true, true, false, false]);
});

const setDisplay = (address, value) => [0x90, 0x87, address, 0x74, value, 0xf0];
/** `MOVX A,@DPTR` until bit 7 is set, then until it is clear. */
const BUSY_PULSE = [0x90, 0x87, 0xf8, 0xe0, 0x30, 0xe7, 0xfc, 0xe0, 0x20, 0xe7, 0xfc];

test.each([
  ["BUSY in each field", [setDisplay(0xf1, 0x20), setDisplay(0xf2, 0x10)], BUSY_PULSE],
  ["BUSY in each line", [setDisplay(0xf1, 0x20), setDisplay(0xff, 0x08)], BUSY_PULSE],
  ["a PWM's pin", [mov(0xd5, 0xc3)], [0x30, 0xa1, 0xfd, 0x20, 0xa1, 0xfd]],
  ["packet 8/30", [], [0x30, 0xfa, 0xfd, 0xc2, 0xfa]],
])("a loop that waits for %s ends in the same cycles as when it is observed", (_, setUp, wait) => {
  const clearRam = [0x78, 0xff, 0xf6, 0xd8, 0xfd];
  const addUpTimer = [0xe5, 0x8a, 0x25, 0x30, 0xf5, 0x30, 0x05, 0x31];
  const code = [clearRam, mov(0x88, 0x10), ...setUp, wait, addUpTimer, [0x80, -wait.length - addUpTimer.length - 2]];
  const input = teletextSignal({ length: 40, packet: (index) => createPacket(8, index ? 25 : 30) });
  const [quick, observed] = [false, true].map((observe) => {
    const tv = switchOn("SAA5565", code, { input });
    if (observe) tv.chip.cpu.observe({});
    return [...after(0.11, tv).chip.cpu.iram.subarray(0x30, 0x32), tv.chip.cpu.pc];
  });
  expect(quick).toEqual(observed);
  expect(quick[0]).not.toBe(0);
});

test("a caption line that ended while ECC was clear gives no interrupt", () => {
  const tv = after(0.025, switchOn("SAA5565", [mov(0xb5, 0x06)], { input: stillSignal(LINES_525) }));
  tv.circuit.sfr.write(0xa8, 0x90);
  expect(after(0.005, tv).chip.cpu.pc).not.toBe(0x23);
  expect(after(0.01, tv).chip.cpu.pc).toBe(0x23);
});

test("MOVX reaches the extension packet memory of a one-page part, and no further", () => {
  const rules = (high) =>
    after(0.001, switchOn("SAA5530", [[0x90, high, 0x00, 0xe0]])).findings.map(({ rule }) => rule);
  expect([rules(0x24), rules(0x28)]).toEqual([[], ["unmapped-xdata"]]);
});

test("TXT8 switches data capture between the tuner and the AV socket", () => {
  const serviceData = { length: 1, packet: () => createPacket(8, 30) };
  const sees830 = (txt8) => {
    const tv = switchOn("SAA5565", [mov(0xc8, txt8)], { av: teletextSignal(serviceData) });
    return (after(0.1, tv).circuit.sfr.peek(0xf8) & 0x04) !== 0;
  };
  expect([sees830(0), sees830(1)]).toEqual([false, true]);
});

/** Requests pages 100, 101 and 102 into blocks 0 to 2. */
const REQUESTS = [0, 1, 2].flatMap((n) => [mov(0xc2, n << 3), mov(0xc3, 0x19), mov(0xc3, 0x10), mov(0xc3, 0x10 | n)]);
const WAIT_FOR_CLEARING = [0x20, 0xfe, 0xfd];

test("sliced bytes and clean composite video leave the same page memory", () => {
  const signal = () => teletextSignal(createBroadcast());
  const [decoded, sampled] = [signal(), encodeComposite(signal(), { rate: 13.5e6 })].map((input) =>
    Buffer.from(after(0.5, switchOn("SAA5565", [WAIT_FOR_CLEARING, ...REQUESTS], { input })).chip.memory.bytes),
  );
  expect(decoded.toString("latin1")).toContain("ON THIS CHANNEL");
  expect(sampled.equals(decoded)).toBe(true);
});

test.each([
  ["SAA5565", "idle", mov(0x87, 0x01)],
  ["SAA5530", "standby", mov(0xfb, 0x80)],
])("the %s captures nothing in %s", (part, _, sleep) => {
  const tv = switchOn(part, [WAIT_FOR_CLEARING, ...REQUESTS, sleep], { input: teletextSignal(createBroadcast()) });
  expect(Buffer.from(after(0.5, tv).chip.memory.bytes).toString("latin1")).not.toContain("ON THIS CHANNEL");
});
