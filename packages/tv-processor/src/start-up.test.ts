import { describe, expect, test } from "vitest";
import { nominalSettings, TV_PROCESSOR_ADDRESS } from "./index.js";
import { Bench, EVERYTHING } from "./testing/bench.js";
import { centre, isDark, painted } from "./testing/instruments.js";

const grey = painted(() => 128);
const rules = (tv: Bench) => tv.circuit.findings.all.map(({ rule }) => rule);

describe("the bus", () => {
  test("acknowledges 8AH and 8BH, and no other address", () => {
    const { processor } = new Bench();
    const acknowledged = Array.from({ length: 128 }, (_, address) => address).filter((it) =>
      processor.start(it, false),
    );
    expect(acknowledged.map((address) => address * 2)).toEqual([0x8a]);
    expect(processor.write(0x1b)).toBe(false);
    expect(processor.start(TV_PROCESSOR_ADDRESS, true)).toBe(true);
  });

  test("subaddresses 03H to 2EH have the power-on values of Table 34", () => {
    const { controlSpace } = new Bench().processor;
    const expected = [
      0x88,
      8,
      0x20,
      0x20,
      0x20,
      0,
      ...Array(17).fill(0x20),
      0,
      ...Array(5).fill(0x20),
      ...Array(15).fill(0),
    ];
    expect(expected.map((_, index) => controlSpace.peek(3 + index))).toEqual(expected);
    expect(controlSpace.registers).toHaveLength(0x2e - 2);
  });

  test("the subaddress goes up by one after each byte", () => {
    const { controlSpace } = new Bench().send([0x1b, 1, 2, 3]).processor;
    expect([0x1b, 0x1c, 0x1d, 0x1e].map((address) => controlSpace.peek(address))).toEqual([1, 2, 3, 0x20]);
  });

  test("a read gives five status bytes, with the version in the third and fourth", () => {
    const tv = new Bench(undefined, { version: { ...EVERYTHING, id: 0x5a } });
    expect(tv.statusBytes(6)).toEqual([0x80, 0x02, 0xd0, 0x5a, 0, 0xff]);
    expect(new Bench(undefined, { version: { ...EVERYTHING, qss: false } }).status()).toMatchObject({ QSS: 0, ID: 0 });
  });

  test("nominal settings refuse a name that is not in the table", () => {
    expect(() => nominalSettings(JSON.parse('{ "COLOR_0": {} }'))).toThrow("no register COLOR_0");
    expect(() => nominalSettings(JSON.parse('{ "HUE": { "B": 1 } }'))).toThrow("HUE has no field B; it has A");
  });

  test("a subaddress outside the map and a reserved bit are findings", () => {
    expect(rules(new Bench().send([0x02, 0]).send([0x1b, 0xc0]))).toEqual(["unmapped-tv-processor", "reserved-bits"]);
  });
});

describe("start-up", () => {
  test("reading the status clears POR, and a debugger's look does not", () => {
    const tv = new Bench();
    tv.processor.statusSpace.peek(0);
    expect([tv.status().POR, tv.status().POR]).toEqual([1, 0]);
  });

  test("the whole sequence gives a picture once the black current loop has settled, and no finding", () => {
    const tv = new Bench(grey);
    tv.status();
    expect(isDark(tv.set().picture())).toBe(true);
    expect(tv.status().BCF).toBe(1);
    expect(centre(tv.wait(0.25).picture())).toEqual([128, 128, 128]);
    expect(tv.status().BCF).toBe(0);
    expect(rules(tv)).toEqual([]);
  });

  test("the screen stays dark if POR is not cleared", () => {
    const tv = new Bench(grey).set().wait(2);
    expect(isDark(tv.picture())).toBe(true);
    expect(tv.circuit.findings.all[0].message).toContain("started out of order: STB is set before POR");
  });

  test.each([0x03, 0x0a, 0x1f, 0x2e])("the screen stays dark until subaddress %i is written", (missing) => {
    const tv = new Bench(grey);
    const [first, ...bytes] = nominalSettings();
    tv.status();
    bytes.forEach((byte, index) => first + index !== missing && tv.send([first + index, byte]));
    expect(isDark(tv.wait(2).picture())).toBe(true);
    expect(rules(tv)).toEqual(["tv-processor-start-up"]);
    expect(
      isDark(
        tv
          .send([missing, bytes[missing - first]])
          .wait(0.3)
          .picture(),
      ),
    ).toBe(false);
  });

  test.each([{ SYNC_0: { STB: 0 } }, { CONTROL_0: { RBL: 1 } }, { AV_SWITCH_1: { RGBL: 1 } }])(
    "the screen stays dark with %j",
    (changes) => expect(isDark(new Bench(grey).switchOn(changes).wait(2).picture())).toBe(true),
  );

  test("the drive starts softly over 1175 ms and stops over 43 ms", () => {
    const tv = new Bench();
    const after = (seconds: number) => tv.wait(seconds).processor.horizontalDrive;
    tv.status();
    tv.send(nominalSettings());
    expect([after(1.174), after(0.002)]).toEqual(["starting", "on"]);
    tv.send([0x24, 0]);
    expect([after(0.042), after(0.002)]).toEqual(["stopping", "off"]);
  });

  test.each([0, 1])("the discharge at switch-off shows unless OSO hides it: OSO %i", (OSO) => {
    const tv = new Bench(grey).switchOn({ SYNC_1: { OSO } }).send([0x24, 0]);
    expect(isDark(tv.wait(0.01).picture())).toBe(OSO === 1);
    expect(isDark(tv.wait(0.05).picture())).toBe(true);
  });

  test("switch-off is 2 ms of blanking and then 38 ms of discharge (note 64, C.8.2)", () => {
    const tv = new Bench(grey).switchOn().send([0x24, 0]);
    const darkAfter = (milliseconds: number) => isDark(tv.wait(milliseconds / 1000).picture());
    expect([1.9, 0.2, 37.8, 0.2].map(darkAfter)).toEqual([true, false, false, true]);
  });

  test("the drive starts on low power, and the rest waits for the 8 V supply (note 1)", () => {
    const tv = new Bench(grey);
    tv.processor.faults.supply.set(true);
    tv.switchOn().wait(2);
    expect([tv.processor.horizontalDrive, tv.status()]).toMatchObject(["starting", { SUP: 0, BCF: 1, LOCK: 0, SL: 0 }]);
    tv.processor.faults.supply.set(false);
    expect([tv.wait(0.1).status().BCF, isDark(tv.picture())]).toEqual([1, true]);
    expect([tv.wait(0.11).status().BCF, isDark(tv.picture()), tv.processor.horizontalDrive]).toEqual([0, false, "on"]);
  });

  test("a dip in the supply sets POR and needs the sequence again", () => {
    const tv = new Bench(grey).switchOn();
    tv.processor.powerOnReset();
    expect(tv.status().POR).toBe(1);
    expect(isDark(tv.send([0x24, 0x04]).wait(1).picture())).toBe(true);
    expect(isDark(tv.switchOn().picture())).toBe(false);
  });
});

describe("protection", () => {
  test("overvoltage switches to stand-by, and XPR must be cleared before a new start", () => {
    const tv = new Bench(grey).switchOn();
    tv.processor.faults.xRay.set(true);
    expect([tv.status().XPR, tv.status().XPR]).toEqual([1, 1]);
    tv.processor.faults.xRay.set(false);
    expect(isDark(tv.set().wait(1).picture())).toBe(true);
    expect([tv.status().XPR, tv.status().XPR]).toEqual([1, 0]);
    expect(isDark(tv.wait(0.3).picture())).toBe(false);
  });

  test("with XDT, more than 3.9 V on the EHT pin only sets XPR", () => {
    const tv = new Bench(grey).switchOn({ DEFLECTION: { XDT: 1 } });
    tv.processor.faults.ehtVolts.set(3.8);
    expect(tv.status().XPR).toBe(0);
    tv.processor.faults.ehtVolts.set(4);
    expect(tv.status().XPR).toBe(1);
    expect(isDark(tv.wait(0.1).picture())).toBe(false);
  });

  test("a flash stops the drive at once and it starts again softly, unless DFL is set", () => {
    const tv = new Bench(grey).switchOn().wait(1);
    const driveAt = (flash: boolean) => (tv.processor.faults.flash.set(flash), tv.processor.horizontalDrive);
    expect([driveAt(true), driveAt(false)]).toEqual(["off", "starting"]);
    tv.set({ DEFLECTION: { DFL: 1 } }).wait(1.2);
    expect(driveAt(true)).toBe("on");
  });

  test("a failed vertical stage sets NDF, and blanks the picture with EVG", () => {
    const tv = new Bench(grey).switchOn({ DEFLECTION: { EVG: 1 } });
    expect([tv.status().NDF, isDark(tv.picture())]).toEqual([0, false]);
    tv.processor.faults.verticalGuard.set(true);
    expect([tv.status().NDF, isDark(tv.picture()), isDark(tv.show())]).toEqual([1, true, false]);
  });

  test("without the 8 V supply SUP is 0 and the screen is dark", () => {
    const tv = new Bench(grey).switchOn();
    expect(tv.status().SUP).toBe(1);
    tv.processor.faults.supply.set(true);
    expect([tv.status().SUP, isDark(tv.picture())]).toEqual([0, true]);
  });

  test("an open black current loop sets BCF and keeps the screen dark, unless AKB switches the loop off", () => {
    const tv = new Bench(grey).switchOn();
    tv.processor.faults.blackCurrent.set(true);
    expect([tv.status().BCF, isDark(tv.picture())]).toEqual([1, true]);
    expect(isDark(tv.show({ CONTROL_0: { CL: 7, AKB: 1 } }))).toBe(false);
  });

  test("the loop takes up an error in Vg2 of up to 1 V, which shows without it", () => {
    const tv = new Bench(grey).switchOn();
    tv.processor.faults.vg2Volts.set(0.4);
    expect(centre(tv.picture())[0]).toBe(128);
    expect(centre(tv.show({ CONTROL_0: { AKB: 1 } }))[0]).toBe(128 + 51);
    tv.processor.faults.vg2Volts.set(1.1);
    expect(tv.set().status().BCF).toBe(1);
  });

  test("with AVG, WBC and HBC lead to the Vg2 window, which brightness moves", () => {
    const tv = new Bench(grey).switchOn({ DEFLECTION: { AVG: 1 } });
    const flagsAt = (volts: number) => (tv.processor.faults.vg2Volts.set(volts), [tv.status().WBC, tv.status().HBC]);
    expect([-0.7, 0, 0.7].map(flagsAt).join(" ")).toBe("0,0 1,0 0,1");
    expect(tv.send([0x1b, 0]).status().WBC).toBe(1);
    expect(tv.set().status()).toMatchObject({ WBC: 0, HBC: 0 });
  });

  test("the Vg2 window looks at the highest of the three outputs (RGB output circuit)", () => {
    const tv = new Bench(grey).switchOn({ DEFLECTION: { AVG: 1 } });
    expect([0, 0x3f].map((offset) => tv.send([0x14, offset]).status().HBC)).toEqual([0, 1]);
  });
});
