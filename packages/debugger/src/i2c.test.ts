import { bit, bits, Circuit } from "@tv/sim";
import { expect, test } from "vitest";
import { I2cNamer, parseInjection } from "./index.js";

function devices() {
  const circuit = new Circuit();
  const [control, status] = [circuit.space("control", 256), circuit.space("status", 1)];
  const fields = { IE2: bit(6, ""), RBL: bit(5, ""), CL: bits(3, 0, "") };
  control.claim("device", {
    CONTROL: { address: 0x2a, about: "", reset: 0x20, fields },
    LEVEL: { address: 0x2b, about: "" },
    PEAKING: { address: 0x19, about: "", reset: 0x80, fields: { PF: bits(7, 6, ""), A: bits(5, 0, "") } },
    VOLUME: { address: 0x1f, about: "", fields: { A: bits(5, 0, "") } },
  });
  status.claim("device", { STATUS: { address: 0, about: "", fields: { POR: bit(7, "") } } });
  return [{ address: 0x45, control, status }];
}

function transfer(first: number, bytes: number[], addressAcknowledged = true) {
  const times = { start: 0, end: 1, endedBy: "stop" as const };
  const acknowledges = bytes.map(() => true);
  return { address: first >> 1, reading: first % 2 === 1, addressAcknowledged, bytes, acknowledges, ...times };
}

test("the trace names the bits that are set or have changed, register by register", () => {
  const namer = new I2cNamer(devices());
  const transfers = [
    transfer(0x8a, [0x2a, 0x4c]),
    transfer(0x8a, [0x2a, 0x8c, 7, 0xee]),
    transfer(0x8a, [0x1f, 5]),
    transfer(0x8a, [0x19, 0x41]),
    transfer(0x8b, [0x80]),
    transfer(0xa0, [0x10, 0xff]),
    transfer(0xc2, [], false),
  ];
  expect(transfers.flatMap((it) => namer.lines(it))).toEqual([
    "8A 2A <- IE2=1 CL=12",
    "8A 2A <- IE2=0 CL=12 reserved=80H",
    "8A 2B <- LEVEL=7",
    "8A 2C <- EE",
    "8A 1F <- VOLUME=5",
    "8A 19 <- PF=1 PEAKING_A=1",
    "8B 00 -> POR=1",
    "A0 <- 10 FF",
    "C2 not acknowledged",
  ]);
});

test.each([
  ["8A 2a 0x4C", [{ address: 0x45, write: [0x2a, 0x4c], read: 0 }]],
  ["A0 10 read 4", [{ address: 0x50, write: [0x10], read: 4 }]],
  ["8A ie2=1 CL=12", [{ address: 0x45, write: [0x2a, 0x6c] }]],
  ["8A VOLUME=5", [{ address: 0x45, write: [0x1f, 5] }]],
  ["8A volume.a=5", [{ address: 0x45, write: [0x1f, 5] }]],
  ["8A PEAKING_A=3", [{ address: 0x45, write: [0x19, 0x83] }]],
  ["8A CONTROL=0x4C", [{ address: 0x45, write: [0x2a, 0x4c] }]],
])("%s is injected, with unnamed bits as they stand", (text, requests) => {
  expect(parseInjection(text, devices())).toEqual(requests);
});

test.each([
  ["8A CL=16", "from 0 to 15"],
  ["8A VOLUME=64", "VOLUME takes a number from 0 to 63"],
  ["8A A=0", "2 registers; say which: PEAKING_A, VOLUME"],
  ["8A IE3=1", 'did you mean "IE2"'],
  ["A0 CL=1", "no named bits"],
  ["A0 100", "no byte"],
  ["A1", "read address"],
])("%s is refused", (text, message) => {
  expect(() => parseInjection(text, devices())).toThrow(message);
});
