/** I2C addresses that nobody acknowledges: on the set's buses, and on any two pins that a twin is seen to use as one. */
import { hex, type Snapshot } from "@tv/sim";
import type { Machine } from "../machine.js";
import type { DeviceDescription } from "../set/description.js";
import type { RunLog, Unanswered } from "./run-log.js";
import { hasRead, portPins, suppliedPins, type Twin } from "./twin.js";
import { lineOf, secondsText, timesText, type Namer, type Wait } from "./wait.js";
import { oneLine } from "../set-file/write.js";

/** How long a twin is watched: from the start of the run, and from now on. */
const WATCH_SECONDS = { origin: 2, present: 0.25 };
/** A pin is watched for so many edges, and all for so many; the watch ends at the next look after that. */
const MOST_EDGES = { each: 4000, all: 16_000 };
const LOOK_SECONDS = 0.02;
/** Two pins that break the rules this often before their first call are no bus. */
const MOST_BREAKS = 16;
/** More addresses than this on one bus are a scan, and make one message. */
const MOST_ADDRESSES = 8;

interface Edge {
  readonly pin: string;
  readonly level: boolean;
  readonly tick: number;
  readonly pc: number;
}

function edgesFrom(twin: Twin, moment: Snapshot | "present", seconds: number): Edge[] {
  const { machine, cpu } = twin.from(moment);
  const edges: Edge[] = [];
  const watches = portPins(machine).map((pin) => {
    let left = MOST_EDGES.each;
    const leave = machine.pins.pin(pin).watch((level) => {
      edges.push({ pin, level, tick: machine.circuit.clock.now, pc: cpu.pc });
      if (--left === 0) leave();
    });
    return leave;
  });
  for (let left = seconds; left > 0 && edges.length < MOST_EDGES.all; left -= LOOK_SECONDS) {
    machine.run({ seconds: Math.min(left, LOOK_SECONDS) });
  }
  for (const leave of watches) leave();
  return edges;
}

/** The addresses that are not acknowledged, if two pins keep the rules of a bus: a START, nine pulses, and then a STOP or a START. */
function callsOn(edges: readonly Edge[], scl: string, sda: string): Unanswered[] {
  const calls = new Map<number, Unanswered>();
  const [clock, data] = [scl, sda].map((pin) => ({ high: edges.find((edge) => edge.pin === pin)?.level === false }));
  let start: Edge | undefined;
  let bits: number[] = [];
  let broken = 0;
  for (const edge of edges) {
    if (edge.pin === scl) {
      clock.high = edge.level;
      if (edge.level && start) bits.push(Number(data.high));
    } else if (edge.pin === sda) {
      data.high = edge.level;
      if (!clock.high) continue;
      const whole = bits.length % 9 <= 1;
      broken += Number(!whole);
      if (broken > MOST_BREAKS && calls.size === 0) return [];
      if (start && whole && bits[8] === 1) {
        const address = parseInt(bits.slice(0, 7).join(""), 2);
        const call = calls.get(address) ?? { scl, sda, address, pc: start.pc, since: start.tick, count: 0 };
        call.count++;
        calls.set(address, call);
      }
      start = edge.level ? undefined : edge;
      bits = [];
    }
  }
  const found = [...calls.values()];
  return found.reduce((sum, { count }) => sum + count, 0) > broken ? found : [];
}

function undeclaredCalls(twin: Twin, log: RunLog): Unanswered[] {
  const machine = twin.original;
  const supplied = suppliedPins(machine);
  // Firmware that works a bus by hand reads SDA, to see the acknowledge.
  const usesController = machine.chip.i2c && log.transfers === 0;
  if (!usesController && !portPins(machine).some((pin) => !supplied.has(pin) && hasRead(machine, pin))) return [];
  const { now, hz } = machine.circuit.clock;
  if (now === log.start) return [];
  const watches = [
    [log.origin ?? "present", WATCH_SECONDS.origin],
    ["present", WATCH_SECONDS.present],
  ] as const;
  for (const [moment, seconds] of watches) {
    const edges = edgesFrom(twin, moment, Math.min(seconds, (now - log.start) / hz));
    const moving = [...new Set(edges.map(({ pin }) => pin))];
    const isDeclared = (scl: string, sda: string): boolean =>
      machine.buses.some((bus) => bus.scl.name === scl && bus.sda.name === sda);
    const pairs = moving.flatMap((scl) =>
      moving.filter((sda) => sda !== scl && !isDeclared(scl, sda)).map((sda) => [scl, sda]),
    );
    const calls = pairs.flatMap(([scl, sda]) => callsOn(edges, scl, sda));
    if (calls.length > 0) return calls;
  }
  return [];
}

/** What is usually at an address. */
function deviceAt(address: number): DeviceDescription {
  const written = `0x${hex(2 * address)}`;
  if (address >> 3 === 0b1010) return { type: "24C02", address: written };
  return { type: address >> 2 === 0b11000 ? "tuner" : "registers", address: written };
}

function waitFor(machine: Machine, call: Unanswered, others: number, place: Namer): Wait {
  const { scl, sda, address, pc, since, count } = call;
  const { clock } = machine.circuit;
  const seconds = Math.max(0, clock.now - since) / clock.hz;
  const device = deviceAt(address);
  const supply = { i2c: [{ scl, sda, devices: [device] }] };
  const declared = machine.set.i2c?.some(
    (bus) => machine.pins.pin(bus.scl).name === scl && machine.pins.pin(bus.sda).name === sda,
  );
  const advice = declared
    ? `add ${oneLine(device)} to that bus's "devices" in a set file`
    : `${lineOf(supply)} in a set file supplies it`;
  const called = `I2C address ${hex(2 * address)}H${others > 0 ? ` and ${others} more` : ""} on SCL ${scl} and SDA ${sda}`;
  const when = `${declared ? `${timesText(count)} in` : "within"} the last ${secondsText(seconds)}`;
  const message = `nobody acknowledges ${called}, which the firmware called at ${place(pc)}, ${when}; ${advice}`;
  return { kind: "i2c", message, pc, seconds, pins: [scl, sda], address: 2 * address, supply };
}

export function explainCalls(twin: Twin, log: RunLog, place: Namer): Wait[] {
  const calls = [...log.unanswered.values(), ...undeclaredCalls(twin, log)];
  if (calls.length > MOST_ADDRESSES) return [waitFor(twin.original, calls[0], calls.length - 1, place)];
  return calls.map((call) => waitFor(twin.original, call, 0, place));
}
