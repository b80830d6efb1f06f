/** The commands that run the machine, and those that say where it stops. */
import { hex, InputError } from "@tv/sim";
import type { Debugger, Motion, Stop } from "../debugger.js";
import type { StepKind } from "../stepping.js";
import type { WatchKind } from "../watchpoints.js";
import { countIn, required, secondsIn, withCondition } from "./arguments.js";
import type { DebugCommand, Context } from "./context.js";
import { breakpointText } from "./text.js";

type Start = (debug: Debugger, seconds: number) => Stop;

function mover(motion: Motion, start: Start): Pick<DebugCommand, "usage" | "repeats" | "run"> {
  const continuing = motion === "continue";
  return {
    usage: continuing ? "[N | TIME]" : "[N]",
    repeats: true,
    async run(context, rest) {
      const limit = continuing ? secondsIn(rest) : undefined;
      const once = (): Promise<Stop> => context.move((seconds) => start(context.debug, seconds), limit);
      let left = limit === undefined ? countIn(rest) : 1;
      let stop = await once();
      while (--left > 0 && !context.interrupted && (continuing ? "id" in stop : stop.reason === "done")) {
        await context.breathe();
        stop = await once();
      }
      const asked = limit !== undefined && stop.reason === "time" && !context.interrupted;
      context.report(asked ? { ...stop, reason: "done" } : stop, { asCode: motion.endsWith("instruction") });
    },
  };
}

function forwards(names: string[], motion: Motion, about: string): DebugCommand {
  return { names, about, ...mover(motion, (debug, seconds) => debug.go(motion, seconds)) };
}

function backwards(names: string[], motion: StepKind | "continue", about: string): DebugCommand {
  return { names, about, ...mover(motion, (debug, seconds) => debug.goBack(motion, seconds)) };
}

/** A bare line number is in the present file, and nothing at all is the present instruction. */
export function placeIn({ debug }: Context, text: string): string {
  const { address, bank, file } = debug.inspect.location;
  if (text === "") return `0x${bank === undefined ? "" : hex(bank)}${hex(address, 4)}`;
  return /^\d+$/.test(text) && file !== undefined ? `${file}:${text}` : text;
}

function setBreakpoint(context: Context, rest: string): number {
  const [place, condition] = withCondition(rest);
  const breakpoint = context.debug.breakAt(placeIn(context, place), condition);
  context.say(breakpointText(breakpoint));
  return breakpoint.id;
}

function watcher(names: string[], kind: WatchKind, when: string): DebugCommand {
  return {
    names,
    usage: "EXPR [if EXPR]",
    about: `stop when the firmware ${when} a variable, register, or byte as eeprom[5]`,
    run(context, rest) {
      const [what, condition] = withCondition(rest);
      context.say(breakpointText(context.debug.watch(required(what, "something to watch"), kind, condition)));
    },
  };
}

function forBreakpoints(names: string[], about: string, act: (debug: Debugger, id: number) => void): DebugCommand {
  return {
    names,
    usage: "[N...]",
    about,
    run({ debug }, rest) {
      const ids = rest === "" ? debug.breakpoints.map(({ id }) => id) : rest.split(/\s+/).map((word) => countIn(word));
      for (const id of ids) act(debug, id);
    },
  };
}

export const RUNNING: readonly DebugCommand[] = [
  forwards(["continue", "c"], "continue", "run to the Nth hit, or for a time such as 2s or 20ms"),
  forwards(["step", "s"], "step", "run to another line of C"),
  forwards(["next", "n"], "next", "the same, over calls"),
  forwards(["stepi", "si"], "instruction", "run one instruction, or into an interrupt"),
  forwards(["nexti", "ni"], "next-instruction", "the same, over calls and interrupts"),
  forwards(["finish", "fin"], "finish", "run out of this function"),
  forwards(["line"], "line", "run to the next scan line"),
  forwards(["field"], "field", "run to the next field"),
  {
    names: ["until", "u", "advance"],
    usage: "PLACE",
    about: "run to a place",
    async run(context, rest) {
      const { debug } = context;
      const { id } = debug.breakAt(placeIn(context, required(rest, "a place, such as main or menu.c:42")));
      const stop = await context.move((seconds) => debug.go("continue", seconds));
      debug.remove(id);
      context.report("id" in stop && stop.id === id ? { ...stop, reason: "done" } : stop);
    },
  },
  {
    names: ["run", "r"],
    about: "run from the start of the history",
    async run(context) {
      context.debug.seek(context.debug.history.start);
      context.report(await context.move((seconds) => context.debug.go("continue", seconds)));
    },
  },
];

export const REWINDING: readonly DebugCommand[] = [
  backwards(["reverse-continue", "rc"], "continue", "go back to the last hit, or by about a time"),
  backwards(["reverse-step", "rs"], "step", "go back a line of C"),
  backwards(["reverse-next", "rn"], "next", "the same, over calls"),
  backwards(["reverse-stepi", "rsi"], "instruction", "go back one instruction"),
  backwards(["reverse-nexti", "rni"], "next-instruction", "the same, over calls and interrupts"),
  backwards(["reverse-finish"], "finish", "go back to the call of this function"),
  {
    names: ["goto"],
    usage: "TIME",
    about: "go to a time since power-on, or by +TIME or -TIME, past any breakpoint",
    async run(context, rest) {
      const { debug } = context;
      const sign = ["-", "", "+"].indexOf(/^[+-]?/.exec(rest)?.[0] ?? "") - 1;
      const time = secondsIn(rest.replace(/^[+-]/, ""));
      if (time === undefined) throw new InputError("give a time, such as 2s, +64us or -20ms");
      const end = sign === 0 ? time : debug.machine.seconds + sign * time;
      while (debug.machine.seconds + 1 < end && !context.interrupted) {
        debug.seek(debug.machine.seconds + 1);
        await context.breathe();
      }
      context.report(debug.seek(context.interrupted ? debug.machine.seconds : end));
    },
  },
];

export const STOPPING: readonly DebugCommand[] = [
  {
    names: ["break", "b"],
    usage: "[PLACE] [if EXPR]",
    about: "stop at a function, FILE:LINE, LINE, 0x address, or transfer as i2c 8A 2A",
    run: (context, rest) => void setBreakpoint(context, rest),
  },
  {
    names: ["tbreak", "tb", "t"],
    usage: "[PLACE] [if EXPR]",
    about: "the same, once",
    run: (context, rest) => void context.temporary.add(setBreakpoint(context, rest)),
  },
  watcher(["watch"], "change", "changes"),
  watcher(["wwatch"], "write", "writes"),
  watcher(["rwatch"], "read", "reads"),
  watcher(["awatch", "a"], "access", "reads or writes"),
  {
    names: ["catch"],
    usage: "[off]",
    about: "stop at each new finding, or no longer",
    run(context, rest) {
      if (!/^(findings?|off)?$/.test(rest)) throw new InputError('give "catch" or "catch off"');
      context.debug.stopOnFindings(rest !== "off");
    },
  },
  forBreakpoints(["delete", "d"], "delete breakpoints and watchpoints; by default all", (debug, id) =>
    debug.remove(id),
  ),
  forBreakpoints(["disable"], "turn them off", (debug, id) => debug.enable(id, false)),
  forBreakpoints(["enable"], "turn them on", (debug, id) => debug.enable(id)),
];
