/** That each block is where the data sheet has it. What the blocks do is tested in their own packages. */
import { teletextSignal } from "@tv/chassis";
import { createPacket } from "@tv/teletext";
import { nominalSettings } from "@tv/tv-processor";
import { describe, expect, test } from "vitest";
import { BOARDS, createBoard, PARTS } from "./index.js";

/** Tables 2 and 3, as address, name and reset value; XX where that depends on the version or the signal. */
const SFR_MAP = `80 P0 FF; 81 SP 07; 82 DPL; 83 DPH; 84 IEN1; 85 IP1; 87 PCON; 88 TCON; 89 TMOD; 8A TL0; 8B TL1; 8C TH0;
  8D TH1; 90 P1 FF; 91 TP2L; 92 TP2H; 93 TP2PR; 94 TP2CRL; 96 P0CFGA FF; 97 P0CFGB; 98 SADB; 9C TP2CL; 9D TP2CH;
  9E P1CFGA FF; 9F P1CFGB; A0 P2 FF; A6 P2CFGA FF; A7 P2CFGB; A8 IE; B0 P3 FF; B2 TXT18; B3 TXT19; B4 TXT20; B5 TXT21 02;
  B6 TXT22 XX; B7 CCLIN 15; B8 IP; B9 TXT17; BA WSS1; BB WSS2; BC WSS3; BE P3CFGA FF; BF P3CFGB; C0 TXT0; C1 TXT1;
  C2 TXT2; C3 TXT3; C4 TXT4; C5 TXT5 03; C6 TXT6 03; C7 TXT7; C8 TXT8; C9 TXT9; CA TXT10; CB TXT11; CC TXT12 XX;
  CD TXT14; CE TXT15; D0 PSW; D2 TDACL; D3 TDACH 40; D5 PWM0 40; D6 PWM1 40; D7 CCDAT1; D8 S1CON; D9 S1STA F8; DA S1DAT;
  DB S1ADR; DC PWM3 40; DD PWM4 40; E0 ACC; E4 PWM2 40; E7 CCDAT2; E8 SAD; F0 B; F8 TXT13 XX; FA XRAMP; FB ROMBK;
  FD TEST; FE WDTKEY; FF WDT`;

const [PCON, TXT8, TXT13, TXT21, TXT22, ROMBK, WDT] = [0x87, 0xc8, 0xf8, 0xb5, 0xb6, 0xfb, 0xff];
const [S1CON, S1STA, S1DAT] = [0xd8, 0xd9, 0xda];

/** A set whose CPU waits in a loop at every address, while the test writes its registers. */
function bench(part = "TDA9565", options = {}) {
  const firmware = Uint8Array.from({ length: 0x40 }, (_, address) => (address % 2 ? 0x80 : 0xfe));
  firmware[0] = 0;
  const tv = createBoard(part, { firmware, ...options });
  const { sfr } = tv.circuit;
  const set = {
    tv,
    sfr,
    write(...pairs) {
      for (const [address, value] of pairs) sfr.write(address, value);
      return set;
    },
    wait(seconds) {
      tv.run({ seconds });
      return set;
    },
    /** A START and bytes through SIO1, and the status that the last ends in. */
    send(...bytes) {
      set.write([S1CON, 0x60]).wait(0.0002);
      for (const byte of bytes) set.write([S1DAT, byte], [S1CON, 0x40]).wait(0.0002);
      const status = sfr.peek(S1STA);
      if (status === 0x40) set.write([S1CON, 0x40]).wait(0.0002);
      set.write([S1CON, 0x50]).wait(0.0002);
      return status;
    },
  };
  return set;
}

test.each(["TDA9550", "TDA9565", "TDA9587"])("the special function registers of a %s are those of Table 2", (part) => {
  const rows = SFR_MAP.split(/;\s+/).map((row) => row.split(" "));
  const made = createBoard(part).circuit.sfr.registers;
  expect(made.map(({ address, name }) => [address, name])).toEqual(rows.map(([at, name]) => [parseInt(at, 16), name]));
  const resets = rows.map(([, , reset = "00"]) => (reset === "XX" ? expect.anything() : parseInt(reset, 16)));
  expect(made.map(({ reset }) => reset)).toEqual(resets);
});

describe("the table of versions", () => {
  const having = (feature) =>
    PARTS.filter(feature)
      .map(({ part }) => part.slice(5))
      .join(" ");

  test("has the sheet's ticks", () => {
    expect(BOARDS).toHaveLength(16);
    expect(having(({ eastWest }) => eastWest)).toBe("62 63 65 83 84 88");
    expect(having(({ qss }) => qss)).toBe("52 65 67 82");
    expect(having(({ pal }) => !pal)).toBe("87 88");
    expect(having(({ secam }) => secam)).toBe("51 52 61 63 65 67 81 82 84");
  });

  test.each([
    ["TDA9551", 64, 1024, 0b00111],
    ["TDA9560", 128, 2048, 0b10111],
    ["TDA9584", 64, 1024, 0b00101],
  ])("gives a %s %i KB of ROM, %i bytes of RAM, and its bits in TXT22", (part, rom, ram, features) => {
    expect(() => createBoard(part, { firmware: new Uint8Array(rom * 1024 + 1) })).toThrow(`${rom} KB`);
    const { circuit } = createBoard(part, { firmware: new Uint8Array(rom * 1024) });
    expect(circuit.xdata.regions[0]).toMatchObject({ start: 0, size: ram });
    expect(circuit.sfr.peek(TXT22) & 0b10111).toBe(features);
  });
});

test("the ports have the pins of the pinning table", () => {
  const pins = createBoard("TDA9565").chip.ports.map((port) => port.pins.map(({ name }) => name.at(-1)).join(""));
  expect(pins).toEqual(["56", "012367", "012345", "0123"]);
});

test("timer 2 calls 003BH after (TP2H * 256 + TP2L) * (TP2PR + 1) microseconds", () => {
  const set = bench().write([0x91, 0xe8], [0x92, 0x03], [0x93, 9], [0x84, 1], [0xa8, 0x80], [0x94, 1]);
  expect([set.wait(0.0099).tv.chip.cpu.pc, set.wait(0.0002).tv.chip.cpu.pc]).toEqual([1, 0x3b]);
});

test.each([
  [0xfe, 0],
  [0xf7, 1],
])("with 55H written to %i, the watchdog resets the chip %i times, 65.536 ms after FFH", (key, count) => {
  const set = bench().write([PCON, 0x10], [WDT, 0xff], [key, 0x55]);
  const resets = [];
  set.tv.circuit.onReset(() => resets.push(set.tv.seconds));
  set.wait(0.1);
  expect(resets).toEqual(Array(count).fill(expect.closeTo(0.065536, 4)));
});

test.each([
  [0, 100],
  [1, 200],
  [2, 50],
])("IIC_LUT %i makes the first I2C rate %i kHz", (table, kilohertz) => {
  const set = bench().write([ROMBK, table << 5]);
  const rises = [];
  set.tv.chip.i2c.scl.watch((level) => level && rises.push(set.tv.seconds));
  set.send(0xa0);
  expect(1e-3 / (rises[4] - rises[3])).toBeCloseTo(kilohertz, 0);
});

test("with the I2C port off, the processor still answers and the EEPROM does not", () => {
  const set = bench();
  const answers = () => [0x8a, 0xa0].map((address) => set.send(address) === 0x18);
  expect(answers()).toEqual([true, true]);
  set.write([TXT21, 0]);
  expect(answers()).toEqual([true, false]);
});

test("the processor lights the screen and sounds once it is started over I2C", () => {
  const set = bench();
  let peak = 0;
  set.tv.chip.sound.listen((samples) => (peak = Math.max(peak, ...samples)));
  const shown = () => [new Set(set.wait(0.3).tv.screen.picture().pixels).size > 1, peak > 0];
  expect(shown()).toEqual([false, false]);
  set.send(0x8b);
  set.send(0x8a, ...nominalSettings());
  expect(shown()).toEqual([true, true]);
});

describe("the tuner's IF (Table 96, M.2.2)", () => {
  /** IFI, LOCK and SL, and the findings, with a divider for 471.25 MHz above an IF. */
  function tune(part, IF, megahertz) {
    const set = bench(part);
    const divider = Math.round((471.25 + megahertz) * 16);
    set.send(0xc0, divider >> 8, divider & 0xff, 0x8e, 0x04);
    set.send(0x8b);
    set.send(0x8a, ...nominalSettings({ VISION_IF_0: { IF } }));
    set.wait(0.1).send(0x8b);
    return { flags: set.sfr.peek(S1DAT) & 0x70, rules: set.tv.findings.map(({ rule }) => rule), tv: set.tv };
  }

  test.each([
    ["TDA9587", 1, 45.75, 525],
    ["TDA9588", 1, 45.75, 525],
    ["TDA9563", 2, 38.9, 625],
  ])("a %s with IF bits of %i tunes at %f MHz, to a card of %i lines", (part, IF, megahertz, lines) => {
    const { flags, rules, tv } = tune(part, IF, megahertz);
    expect([flags, rules, tv.raster.standard.lines]).toEqual([0x70, [], lines]);
  });

  test.each([
    ["TDA9587", 2, 45.75],
    ["TDA9563", 1, 38.9],
  ])("a %s with IF bits of %i does not lock to its tuner at %f MHz, and that is a finding", (part, IF, megahertz) => {
    const { flags, rules } = tune(part, IF, megahertz);
    expect([flags, rules]).toEqual([0, ["tv-processor-if-mismatch"]]);
  });
});

describe("what firmware reads of a new station", () => {
  /** A started set on an empty channel, which is then tuned to the test card. */
  function tuned(delay) {
    const set = bench("TDA9563");
    const tune = (divider) => set.send(0xc0, divider >> 8, divider & 0xff, 0x8e, 0x04);
    tune((479.25 + 38.9) * 16);
    set.send(0x8b);
    set.send(0x8a, ...nominalSettings());
    const flags = () => (set.send(0x8b), set.sfr.peek(S1DAT) & 0x60);
    const before = (set.wait(0.1 + delay), flags());
    tune((471.25 + 38.9) * 16);
    return { set, before, flags };
  }

  test.each([0, 0.005, 0.01, 0.015])(
    "IFI and LOCK come within 12 ms of the divider, %f s into a field (M.8.1)",
    (delay) => {
      const { set, before, flags } = tuned(delay);
      set.wait(0.0105);
      expect([before, flags()]).toEqual([0, 0x60]);
    },
  );

  test("IVW comes after about 30 fields (note 50)", () => {
    const { set } = tuned(0);
    const standardAfter = (seconds) => set.wait(seconds).tv.chip.processor.statusSpace.peek(1) & 0x10;
    expect([0.59, 0.05].map(standardAfter)).toEqual([0, 0x10]);
  });
});

describe("data capture", () => {
  const serviceData = () => teletextSignal({ length: 1, packet: () => createPacket(8, 30) });
  const hears = (set) => (set.wait(0.06).write([TXT13, 0]).wait(0.06).sfr.peek(TXT13) & 0x04) !== 0;

  test("takes CVBS0 from the processor's video switch, and nothing while the IF video is off", () => {
    const set = bench("TDA9565", { av: serviceData() });
    expect(hears(set)).toBe(false);
    set.send(0x8a, 0x22, 2);
    expect(hears(set)).toBe(true);

    const tuned = bench("TDA9565", { input: serviceData() });
    tuned.send(0x8a, 0x27, 0x40);
    expect(hears(tuned)).toBe(true);
    tuned.send(0x8a, 0x27, 0x50);
    expect(hears(tuned)).toBe(false);
  });

  test("takes CVBS1 from the AV socket", () => {
    expect(hears(bench("TDA9550", { av: serviceData() }).write([TXT8, 1]))).toBe(true);
  });

  test("has no teletext on a TDA958x, nor in stand-by", () => {
    const onAv = (part) => bench(part, { av: serviceData() }).write([TXT8, 1]);
    expect([onAv("TDA9560"), onAv("TDA9580"), onAv("TDA9560").write([ROMBK, 0x80])].map(hears)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test("firmware goes on several milliseconds after the interrupt that ends power-down (Power Down Mode)", () => {
  // MOV IE,#81H; MOV PCON,#2; SJMP $, and a loop at INT0's vector.
  const firmware = Uint8Array.of(0x02, 0x00, 0x05, 0x80, 0xfe, 0x75, 0xa8, 0x81, 0x75, PCON, 0x02, 0x80, 0xfe);
  const tv = createBoard("TDA9565", { firmware });
  tv.run({ seconds: 0.001 });
  tv.pins.drive("P1.2", 0);
  const pcAfter = (seconds) => (tv.run({ seconds }), tv.chip.cpu.pc);
  expect([pcAfter(0.003), pcAfter(0.002)]).toEqual([0x0b, 0x03]);
});

test("of the controller's own pins, only RESET is bonded out (Pinning)", () => {
  const names = createBoard("TDA9565").circuit.pins.map(({ name }) => name);
  expect(["RESET", "FRAME", "VDS", "COR"].filter((name) => names.includes(name))).toEqual(["RESET"]);
});
