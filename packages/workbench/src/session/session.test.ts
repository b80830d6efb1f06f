import { writeSnapshot } from "@tv/chassis/snapshot-file";
import { InputError } from "@tv/sim";
import { colourBars, encodeComposite, LINES_625, stillSignal } from "@tv/video";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { file, playing, screenOf } from "../testing/demo.js";

const PAGE = "PN,10000\r\nPS,8000\r\nOL,3,A page of my own\r\n";
/** MOV 30H,#5AH; SJMP $ */
const PROGRAM = ":0500000075305A80FE7E\n:00000001FF\n";

test("the opening keys show the bundled teletext, and raise no finding", async () => {
  const session = await playing();
  expect(screenOf(session)).toContain("ON THIS CHANNEL");
  expect(session.machine.findings).toEqual([]);
});

describe("a dropped file", () => {
  test("that is a signal takes the channel that the set is tuned to", async () => {
    const session = await playing();
    session.press("tv 3");
    session.run(2);
    expect(await session.load([file("mine.txt", PAGE)])).toEqual(["mine.txt is on channel 3."]);
    session.run(2);
    expect(screenOf(session)).toContain("A page of my own");
    expect(session.dropSignals()).toBe(true);
    session.run(2);
    expect(screenOf(session)).toContain("ON THIS CHANNEL");
    expect(session.dropSignals()).toBe(false);
  });

  test.each(["alone", "with a snapshot", "with an EEPROM"])(
    "is shown at once by a set on an empty channel, %s",
    async (how) => {
      const session = await playing(1);
      session.press("tv 7");
      session.run(2);
      const others = {
        alone: [],
        "with a snapshot": [file("s", await session.snapshot())],
        "with an EEPROM": [file("e.eep", session.machine.eeprom.bytes.slice())],
      }[how];
      if (others.length > 0) await session.reset();
      expect(await session.load([file("mine.tti", PAGE), ...others])).toContain("mine.tti is on channel 7.");
      session.run(0.3);
      expect(session.station?.name).toBe("mine.tti");
    },
  );

  test("of TTI makes one service with the others, which opens on its first page if it has no 100", async () => {
    const session = await playing(0);
    const files = [350, 201].map((page) => file(`${page}.tti`, PAGE.replace("100", `${page}`) + `OL,4,Number ${page}`));
    expect(await session.load(files)).toEqual([
      "201.tti and 1 more is on channel 1.",
      "201.tti and 1 more has no page 100; it has 201, 350",
    ]);
    session.run(3);
    expect(screenOf(session)).toContain("Number 201");
  });

  test("of composite samples has its rate measured", async () => {
    const samples = new Float32Array(1.5e6);
    encodeComposite(stillSignal(LINES_625, colourBars(LINES_625)), { rate: 13.5e6 }).read(0, samples);
    const session = await playing(0);
    await session.load([file("bars.f32", new Uint8Array(samples.buffer))]);
    expect(session.station?.signal).toMatchObject({ depth: "composite", rate: 13.5e6 });
  });

  test("that is Intel HEX runs, whatever its name, and outlives a change of part", async () => {
    const session = await playing(0);
    await session.load([file("dump.txt", PROGRAM)]);
    await session.choosePart("saa5530");
    session.run(0.01);
    expect([session.machine.board.part, session.machine.chip.cpu?.iram[0x30]]).toEqual(["SAA5530", 0x5a]);
  });

  test("of the EEPROM's size is the EEPROM, unless it is said to be firmware", async () => {
    const session = await playing(0);
    const image = new Uint8Array(2048).fill(0x42);
    await session.load([file("a.bin", image)]);
    expect([session.machine.eeprom?.bytes, session.program.name]).toEqual([image, undefined]);
    await session.load([file("a.bin", image)], { kind: "firmware" });
    expect(session.program.name).toBe("a.bin");
  });

  test("that is a snapshot brings back its part, its moment and the demo's symbols", async () => {
    const session = await playing();
    const saved = writeSnapshot(session.machine);
    await session.choosePart("SAA5530");
    await session.load([file("moment", saved)]);
    expect(writeSnapshot(session.machine)).toEqual(saved);
    expect(session.debugger?.symbols.has("main")).toBe(true);
  });

  test.each([
    ["notes.txt", "hello", /^notes.txt: this is no signal that tv knows/],
    ["empty.t42", "", /^empty.t42: the file is empty/],
    ["bad.hex", PROGRAM.replace("7E", "00"), /^bad.hex: line 1/],
    ["big.eep", new Uint8Array(4096), /^big.eep: it has 4096 bytes/],
    ["cut.tvsnap", "TVSNAP\r\n123", /^cut.tvsnap: the snapshot is damaged/],
  ])("that is bad, as %s is, changes nothing, nor do those that came with it", async (name, content, message) => {
    const session = await playing(0.1);
    const { machine, station } = session;
    await expect(session.load([file("good.tti", PAGE), file(name, content)])).rejects.toThrow(message);
    expect(session.machine).toBe(machine);
    expect(session.station).toBe(station);
  });

  test("of any bytes is taken or refused with an InputError", async () => {
    const session = await playing(0);
    const extension = fc.constantFrom("hex", "bin", "t42", "tti", "scc", "png", "y4m", "eep", "cdb", "map", "vbi", "c");
    const property = fc.asyncProperty(extension, fc.uint8Array({ maxLength: 300 }), async (name, bytes) => {
      await session
        .load([file(`a.${name}`, bytes)])
        .catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

test("heavy noise and a detuned tuner each stop teletext, and a clean signal brings it back", async () => {
  for (const fault of [{ noise: 0.25 }, { detuneHz: 2.5e6 }]) {
    const session = await playing(0);
    session.receive(fault);
    session.run(2);
    expect(screenOf(session)).not.toContain("ON THIS CHANNEL");
    session.receive({ noise: 0, detuneHz: 0 });
    session.run(2);
    expect(screenOf(session)).toContain("ON THIS CHANNEL");
  }
});

test("breakpoints outlive a restart and a change of the aerial", async () => {
  const session = await playing(0.1);
  session.debugger?.breakAt("main");
  session.receive({ echo: 0.1 });
  session.restart();
  expect(session.run(1)).toMatchObject({ reason: "breakpoint", location: { function: "main" } });
});

test("a rewind through noise and key presses comes to the same state again", async () => {
  const session = await playing(0);
  session.receive({ noise: 0.08 });
  session.press("1 0 1");
  session.run(1.6);
  const { seconds } = session.machine;
  const state = session.machine.save();
  session.debugger?.seek(0.3);
  session.debugger?.seek(seconds);
  expect(session.machine.save()).toEqual(state);
});
