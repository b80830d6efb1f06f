/** Keys that were sent to a pin which the firmware does not heed: a twin that gets the key runs as one that does not. */
import type { KeyPress } from "../controls.js";
import { PANEL_PREFIX } from "../keys.js";
import type { Machine } from "../machine.js";
import type { RunLog } from "./run-log.js";
import { hasRead, portPins, suppliedPins, type Twin } from "./twin.js";
import { lineOf, type Wait } from "./wait.js";

/** A trial is this many steps, at the end of each of which the firmware's state is compared. */
const STEPS = 8;
const STEP_SECONDS = 0.015;

/** Where the firmware goes, and what it stores, while something is done to the set at each step. */
function outcome(twin: Twin, act: (machine: Machine, step: number) => void): string {
  const { machine, cpu } = twin.from("present");
  machine.controls.release();
  return Array.from({ length: STEPS }, (_, step) => {
    act(machine, step);
    machine.run({ seconds: STEP_SECONDS });
    return [cpu.pc, cpu.cycles, ...cpu.iram].join();
  }).join();
}

/** The pins that nothing is on, and whose moving changes what the firmware does. Those that interrupt it come first. */
function heededPins(twin: Twin, untouched: string): string[] {
  const { original } = twin;
  const supplied = suppliedPins(original);
  const fixed = Object.keys(original.set.pins ?? {}).map((name) => original.pins.pin(name).name);
  return portPins(original)
    .filter((pin) => !supplied.has(pin) && !fixed.includes(pin))
    .filter((pin) => outcome(twin, ({ pins }, step) => pins.drive(pin, step % 4 < 3 ? 0 : 1)) !== untouched)
    .sort((a, b) => Number(hasRead(original, a)) - Number(hasRead(original, b)));
}

function waitFor({ chip, seconds }: Machine, { key, pins }: KeyPress, heeded: readonly string[], stuck?: Wait): Wait {
  const [pin] = heeded as (string | undefined)[];
  const name = key.slice(PANEL_PREFIX.length);
  const onPanel = key.startsWith(PANEL_PREFIX);
  const supply =
    pin && (onPanel ? { panel: chip.analogInputs?.[pin] ? { pin } : { keys: { [name]: pin } } } : { remote: { pin } });
  const advice = supply
    ? `it does heed ${heeded.join(", ")}, so try ${lineOf(supply)} in a set file`
    : `say where its ${onPanel ? 'keys are with "panel"' : 'receiver is with "remote"'} in a set file`;
  const message = `the key "${key}" was sent to ${pins.map((it) => it.name).join(" and ")}, which the firmware never reads${stuck ? " as it waits" : `; ${advice}`}`;
  return { kind: "keys", message, pc: chip.cpu?.pc ?? 0, seconds, pins: heeded, ...(supply && { supply }) };
}

/** @param stuck - What the firmware is waiting for, if anything; that is then the thing to mend first. */
export function explainKeys(twin: Twin, log: RunLog, stuck: Wait | undefined): Wait[] {
  const doubtful = [...log.presses.values()].filter(
    ({ pins }) => pins.length > 0 && !pins.some(({ name }) => hasRead(twin.original, name)),
  );
  if (doubtful.length === 0) return [];
  const untouched = outcome(twin, () => {});
  const unheard = doubtful.filter(
    ({ key }) => outcome(twin, ({ controls }, step) => void (step === 0 && controls.hold(key))) === untouched,
  );
  const heeded = unheard.length > 0 && !stuck ? heededPins(twin, untouched) : [];
  return unheard.map((press) => waitFor(twin.original, press, heeded, stuck));
}
