/** sigrok-cli decodes the waveforms of the I2C blocks and the PWMs. */
import { Pwm } from "@tv/analog-io";
import { Eeprom, OutsideMaster, Sio1 } from "@tv/i2c";
import { Circuit } from "@tv/sim";
import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { run, scratch } from "./support/outside.js";

const folder = scratch();
const [S1CON, S1STA, S1DAT, S1ADR] = [0xd8, 0xd9, 0xda, 0xdb];
const [ENSI, STA, STO, AA] = [0x40, 0x20, 0x10, 0x04];

/** Runs the circuit for 5 ms, and returns what a stack of decoders makes of its pins. A tick is written as 100 ns. */
function decode(circuit: Circuit, decoders: string, annotations: string) {
  const { clock, pins } = circuit;
  const lines = ["$timescale 100 ns $end", ...pins.map(({ name }) => `$var wire 1 ${name} ${name} $end`)];
  lines.push("$enddefinitions $end");
  for (const pin of pins) {
    const note = () => lines.push(`#${clock.now} ${Number(pin.level)}${pin.name}`);
    note();
    pin.watch(note);
  }
  clock.runTo(clock.ticks(0.005));
  writeFileSync(folder("pins.vcd"), `${lines.join("\n")}\n#${clock.now + 1}\n`);
  const output = run("sigrok-cli", ["-i", folder("pins.vcd"), "-P", decoders, "-A", annotations]).toString();
  return output
    .trim()
    .split("\n")
    .map((line) => line.replace(/^\S+ /, ""));
}

/** A controller whose interrupt routine answers each status with the next `[flags, data]`. */
function controller(answers: number[][]) {
  const circuit = new Circuit();
  const bus = { scl: circuit.pin("SCL"), sda: circuit.pin("SDA") };
  const sio1 = new Sio1(circuit, { ports: [bus], rates: [[120, 3200, 80, 60, 480, 6400, 320, 240]] });
  const statuses: number[] = [];
  const routine = circuit.alarm("routine", () => {
    const [flags, data] = answers[statuses.push(circuit.sfr.read(S1STA)) - 1];
    if (data !== undefined) circuit.sfr.write(S1DAT, data);
    circuit.sfr.write(S1CON, ENSI | flags);
  });
  sio1.interrupt.watch((requested) => requested && routine.after(240));
  return { circuit, bus, statuses };
}

it("sigrok sees the controller write a page of the EEPROM and read it back", () => {
  const send = (...bytes: number[]) => bytes.map((byte) => [0, byte]);
  const answers = [...send(0xa0, 0x10, 0x12, 0x34), [STO | STA], ...send(0xa0, 0x10), [STA], ...send(0xa1), [AA], [0]];
  const { circuit, bus } = controller([...answers, [STO]]);
  new Eeprom(circuit, { bus, type: "24C02", writeSeconds: 0 });
  circuit.sfr.write(S1CON, ENSI | STA);
  expect(decode(circuit, "i2c:scl=SCL:sda=SDA,eeprom24xx", "eeprom24xx=ops:warnings")).toEqual([
    "Page write (addr=10, 2 bytes): 12 34",
    "Sequential random read (addr=10, 2 bytes): 12 34",
  ]);
});

it("sigrok sees the controller stretch the clock and answer as a slave", () => {
  const { circuit, bus, statuses } = controller([[AA, 0x35], [AA, 0xca], [AA]]);
  circuit.sfr.write(S1ADR, 0x62);
  circuit.sfr.write(S1CON, ENSI | AA);
  new OutsideMaster(circuit, { bus }).send({ address: 0x31, read: 2 });
  const seen = decode(circuit, "i2c:scl=SCL:sda=SDA", "i2c=addr-data:warnings");
  expect(seen.join(", ")).toBe("Start, Read, Address read: 31, ACK, Data read: 35, ACK, Data read: CA, NACK, Stop");
  expect(statuses).toEqual([0xa8, 0xb8, 0xc0]);
});

it("sigrok measures a PWM's duty as its value over 64", () => {
  const circuit = new Circuit();
  const output = circuit.pin("PWM").driver();
  new Pwm(circuit, { name: "PWM0", address: 0xd5, bits: 6, fields: { enable: "PW0E", value: "PW0V" }, output });
  circuit.sfr.write(0xd5, 0x80 | 24);
  expect(new Set(decode(circuit, "pwm:data=PWM", "pwm=duty-cycle"))).toEqual(new Set(["37.500000%"]));
});
