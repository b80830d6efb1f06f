import { PANEL_KEYS, REMOTE_KEYS } from "@tv/chassis";
import { TICKS_PER_CYCLE } from "@tv/mcs51-core";
import { hex, InputError } from "@tv/sim";
import type { Command } from "commander";
import { EXIT } from "../exit.js";
import { numberFrom, repeated, wordLines } from "../flags.js";
import { Output, print } from "../io/output.js";
import { printable, tell } from "../io/terminal.js";
import { endState } from "../run/end-state.js";
import { injections } from "../run/inject.js";
import { play } from "../run/play.js";
import { pipedOutputs, startRecording, type OutputFlags } from "../run/recorders.js";
import { untilAddress } from "../run/until.js";
import { addSetFlags, pressKeys, switchOn, type SetFlags, type TelevisionSet } from "../set.js";

/** How long a run lasts when no flag says: alone, after its last key, and while it waits for `--until`. */
const DEFAULT_SECONDS = { least: 5, afterKeys: 3, until: 1000 };
const MOST_SECONDS = 1e6;

interface RunFlags extends SetFlags, OutputFlags {
  readonly seconds?: number;
  readonly cycles?: number;
  readonly until?: string;
  readonly inject?: string[];
  readonly json?: boolean;
}

/** A run ends with a whole instruction. Its snapshot notes the ticks past its time, so that `--seconds` add up exactly. */
function ticksToRun({ machine, labels }: TelevisionSet, flags: RunFlags): number {
  const { circuit, controls, seconds: now } = machine;
  const { clock } = circuit;
  const { seconds = Infinity, cycles = Infinity, until } = flags;
  const asked = Math.min(clock.ticks(seconds) - (Number(labels.overrun) || 0), cycles * TICKS_PER_CYCLE);
  if (Number.isFinite(asked)) return asked;
  if (until !== undefined) return clock.ticks(DEFAULT_SECONDS.until);
  return clock.ticks(Math.max(DEFAULT_SECONDS.least, controls.busyUntil - now + DEFAULT_SECONDS.afterKeys));
}

async function run(part: string, flags: RunFlags): Promise<void> {
  const piped = pipedOutputs(flags);
  if (piped + Number(flags.json ?? false) > 1) throw new InputError("only one result can go to standard output");
  const set = await switchOn(part, flags);
  const { machine } = set;
  const { cpu, serial } = machine.chip;
  pressKeys(machine, flags);
  if (flags.until !== undefined) cpu?.stopAt([await untilAddress(flags.until, machine, flags)]);
  else if (flags.symbols) tell("warning: --symbols has no effect without --until");
  const actions = await injections(machine, flags.inject ?? []);

  const showsText = !flags.json && !piped;
  const terminal = showsText && serial ? new Output("-") : undefined;
  let sent = "";
  serial?.onTransmit((byte) => {
    terminal?.write(Uint8Array.of(byte));
    if (flags.json) sent += String.fromCharCode(byte);
    else if (process.stdout.isTTY) terminal?.flush();
  });
  let watchdogResets = 0;
  machine.circuit.onReset((cause) => cause === "watchdog" && watchdogResets++);
  const finishRecording = await startRecording(set, flags);
  const end = machine.circuit.clock.now + ticksToRun(set, flags);
  const reason = await play(machine, end, { drawEnd: flags.screenshot !== undefined, actions });
  const stop = reason === "time" ? "time" : "until";
  set.labels.overrun = String(Math.max(0, machine.circuit.clock.now - end));
  await finishRecording();
  for (const { tick, text } of actions)
    if (tick >= machine.circuit.clock.now) tell(`the run ended before --inject "${text}"`);
  const { queued } = machine.controls;
  if (queued.length > 0 && stop === "time" && flags.save === undefined) {
    tell(`the run ended before the key "${queued[0]}"${queued.length > 1 ? ` and ${queued.length - 1} more` : ""}`);
  }

  if (flags.json) print(JSON.stringify(endState(machine, stop, sent)));
  const screen = machine.screenText().map((row) => printable(row).trimEnd());
  terminal?.close();
  if (showsText && screen.join("").trim() !== "") print(screen.join("\n"));

  for (const { rule, pc, message } of machine.findings) tell(`finding at ${hex(pc, 4)}H: ${message} [${rule}]`);
  if (watchdogResets > 0) tell(`resets by the watchdog: ${watchdogResets}`);
  const missed = flags.until !== undefined && stop === "time";
  const time = `${machine.seconds.toFixed(3)} s (${machine.cycles} cycles)`;
  if (missed) tell(`${flags.until} was not reached in ${time}`);
  else if (!flags.json)
    tell(`${machine.board.part} ${stop === "until" ? `reached ${flags.until} after` : "ran for"} ${time}`);
  if (missed || (flags.strict && machine.findings.length > 0)) process.exitCode = EXIT.checkFailed;
}

const HELP = `
Keys: any RC-5 code as SYSTEM:COMMAND, and
${wordLines([...Object.keys(REMOTE_KEYS), ...Object.keys(PANEL_KEYS)])}
Examples:
  tv run saa5565 --input ceefax.t42 --keys "text 1 0 1" --seconds 30 --screenshot page.png
  tv run saa5565 --keys "volume+ volume+" --eeprom settings.bin --vcd pins.vcd
  tv run tda9565 --input channel.iq --layout iq --rate 16e6 --record picture.y4m --audio sound.wav
  tv run saa5565 --load before.tvsnap --seconds 1 --inject "0.5s A0 10 FF" --i2c-trace -
  tv run 80c52 --firmware test.ihx --until 0x62 --json`;

export function define(command: Command): void {
  addSetFlags(command)
    .option(
      "--seconds <s>",
      "emulated time to run (default: 5 s, or 3 s past the last key)",
      numberFrom(0, MOST_SECONDS),
    )
    .option("--cycles <n>", "machine cycles to run", numberFrom(0, MOST_SECONDS * 1e6, { whole: true }))
    .option("--until <address>", "stop before the instruction at a 0x address, a symbol or FILE:LINE (within 1000 s)")
    .option("--screenshot <file.png>", "write the last picture")
    .option("--record <file.y4m>", "write every frame")
    .option("--audio <file.wav>", "write the sound (TDA955x)")
    .option("--vcd <file.vcd>", "write the edges of every pin")
    .option("--i2c-trace <file>", "write every I2C transfer, with named bits")
    .option("--inject <transfer>", 'have a second I2C master send "2s 8A 2A 4C" or "2s 8A IE2=1"', repeated)
    .option("--json", "print the end state")
    .addHelpText("after", HELP)
    .action(run);
}
