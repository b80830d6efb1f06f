import { PANEL_KEYS, REMOTE_KEYS } from "@tv/chassis";
import { endState, runSet } from "@tv/session";
import { InputError } from "@tv/sim";
import type { Command } from "commander";
import { isatty } from "node:tty";
import { EXIT } from "../exit.js";
import { numberFrom, repeated, wordLines } from "../flags.js";
import { jsonText, print } from "../io/output.js";
import { printable, Progress, tell, warn } from "../io/terminal.js";
import { injections } from "../run/inject.js";
import { attachKeyboard } from "../run/keyboard.js";
import { pipedOutputs, startRecording, type OutputFlags } from "../run/recorders.js";
import { SerialOutput } from "../run/serial-output.js";
import { untilAddress } from "../run/until.js";
import { addSetFlags, notify, switchOn, type SetFlags } from "../set.js";

const MOST_SECONDS = 1e6;

interface RunFlags extends SetFlags, OutputFlags {
  readonly seconds?: number;
  readonly cycles?: number;
  readonly until?: string;
  readonly expect?: string[];
  readonly inject?: string[];
  readonly json?: boolean;
}

async function run(part: string, flags: RunFlags): Promise<void> {
  const piped = pipedOutputs(flags);
  if (piped + Number(flags.json ?? false) > 1) throw new InputError("only one result can go to standard output");
  const interactive = flags.serialIn === "-" && isatty(0);
  const set = await switchOn(part, interactive ? { ...flags, serialIn: undefined } : flags);
  const { tv } = set;
  const until = flags.until === undefined ? undefined : await untilAddress(flags.until, set, flags);
  if (flags.symbols && !until && !flags.coverage) warn("--symbols has no effect without --until or --coverage");
  if (flags.sources && !flags.coverage) warn("--sources has no effect without --coverage");
  const actions = await injections(tv, flags.inject ?? []);

  const showsText = !flags.json && !piped;
  const terminal = showsText && tv.terminal ? new SerialOutput() : undefined;
  let sent = "";
  tv.terminal?.onReceive((byte) => {
    terminal?.write(byte);
    if (flags.json) sent += String.fromCharCode(byte);
  });
  const recording = await startRecording(set, flags);
  const progress = new Progress();
  const keyboard = interactive ? attachKeyboard(tv) : undefined;
  const { stop, missing, notices, waits } = await runSet(set, {
    ...keyboard,
    seconds: flags.seconds ?? (keyboard && MOST_SECONDS),
    cycles: flags.cycles,
    until,
    expect: flags.expect,
    actions,
    drawEnd: flags.screenshot !== undefined,
    goesOn: flags.save !== undefined,
    onProgress(fraction) {
      recording.keepUp();
      if (keyboard) terminal?.flush();
      return keyboard?.keepPace() ?? progress.update(fraction, () => `${tv.seconds.toFixed(1)} s emulated`);
    },
  }).finally(keyboard?.close);
  progress.done();
  await recording.finish();

  if (flags.json) print(jsonText(endState(tv, stop, sent, waits)));
  const screen = tv.screenText().map((row) => printable(row).trimEnd());
  terminal?.close();
  if (stop === "expect" && terminal?.midLine) tell("");
  if (showsText && screen.join("").trim() !== "") print(screen.join("\n"));

  notices.forEach(notify);
  const time = `${tv.seconds.toFixed(3)} s (${tv.cycles} cycles)`;
  const missed = missing ? `"${missing}" was not shown` : until && stop === "time" && `${flags.until} was not reached`;
  const ends = {
    time: "ran for",
    until: `reached ${flags.until} after`,
    expect: `showed "${flags.expect?.at(-1)}" after`,
  };
  if (missed) tell(`${missed} in ${time}`);
  else if (!flags.json) tell(`${tv.board.part} ${ends[stop]} ${time}`);
  if (missed || (flags.strict && tv.findings.length > 0)) process.exitCode = EXIT.checkFailed;
}

const HELP = `
Keys: any code as ADDRESS:COMMAND, KEY*2s to hold one, and those of the set; by default
${wordLines([...Object.keys(REMOTE_KEYS), ...Object.keys(PANEL_KEYS)])}
Examples:
  tv run saa5565 --input ceefax.t42 --keys "text 1 0 1" --seconds 30 --screenshot page.png
  tv run saa5565 --keys "volume+ volume+" --eeprom settings.bin --vcd pins.vcd
  tv run tda9565 --input channel.iq --layout iq --rate 16e6 --record picture.y4m --audio sound.wav
  tv run saa5565 --load before.tvsnap --seconds 1 --inject "0.5s A0 10 FF" --i2c-trace -
  tv run mine.set.json --keys "power +2s volume+*1s"
  tv run mine.set.json --keys volume+ --expect "VOLUME 11" --coverage lcov.info
  tv run 80c52 --firmware basic.hex --crystal 11059200 --serial-in -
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
    .option(
      "--expect <text>",
      "stop when the screen or the UART shows it, or fail (within 60 s of the last key); repeat it for several in turn",
      repeated,
    )
    .option("--coverage <file>", "write the lines, functions and branches that ran, as lcov")
    .option("--screenshot <file.png>", "write the last picture")
    .option("--record <file.y4m>", "write every frame")
    .option("--audio <file.wav>", "write the sound (TDA955x)")
    .option("--vcd <file.vcd>", "write the edges of every pin")
    .option("--i2c-trace <file>", "write every I2C transfer, with named bits")
    .option("--code-log <file.cdl>", "add the code that runs and the data that it reads to a log, for tv disasm")
    .option("--inject <transfer>", 'have a second I2C master send "2s 8A 2A 4C" or "2s 8A IE2=1"', repeated)
    .option("--json", "print the end state")
    .addHelpText("after", HELP)
    .action(run);
}
