/** The commands that run the machine, and those that say where it stops. */
import type { Debugger, Motion, StepKind, Stop, WatchKind } from "@tv/debugger";
import { hex, InputError } from "@tv/sim";
import { secondsIn } from "../flags.js";
import { countIn, required, withCondition } from "./arguments.js";
import type { DebugCommand, Session } from "./session.js";
import { breakpointText } from "./text.js";

type Start = (debug: Debugger, seconds: number) => Stop;

function mover(motion: Motion, start: Start): Pick<DebugCommand, "usage" | "repeats" | "run"> {
  const continuing = motion === "continue";
  return {
    usage: continuing ? "[N | TIME]" : "[N]",
    repeats: true,
    async run(session, rest) {
      const limit = continuing ? secondsIn(rest) : undefined;
      const once = (): Promise<Stop> => session.move((seconds) => start(session.debug, seconds), limit);
      let left = limit === undefined ? countIn(rest) : 1;
      let stop = await once();
      while (--left > 0 && !session.interrupted && (continuing ? "id" in stop : stop.reason === "done")) {
        await session.breathe();
        stop = await once();
      }
      const asked = limit !== undefined && stop.reason === "time" && !session.interrupted;
      session.report(asked ? { ...stop, reason: "done" } : stop, { asCode: motion.endsWith("instruction") });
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
export function placeIn({ debug }: Session, text: string): string {
  const { address, bank = 0, file } = debug.inspect.location;
  if (text === "") return `0x${hex(bank)}${hex(address, 4)}`;
  return /^\d+$/.test(text) && file !== undefined ? `${file}:${text}` : text;
}

function setBreakpoint(session: Session, rest: string): number {
  const [place, condition] = withCondition(rest);
  const breakpoint = session.debug.breakAt(placeIn(session, place), condition);
  session.say(breakpointText(breakpoint));
  return breakpoint.id;
}

function watcher(name: string, kind: WatchKind, when: string): DebugCommand {
  return {
    names: [name],
    usage: "EXPR [if EXPR]",
    about: `stop when the firmware ${when} a variable, register or byte`,
    run(session, rest) {
      const [what, condition] = withCondition(rest);
      session.say(breakpointText(session.debug.watch(required(what, "something to watch"), kind, condition)));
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
    async run(session, rest) {
      const { debug } = session;
      const { id } = debug.breakAt(placeIn(session, required(rest, "a place, such as main or menu.c:42")));
      const stop = await session.move((seconds) => debug.go("continue", seconds));
      debug.remove(id);
      session.report("id" in stop && stop.id === id ? { ...stop, reason: "done" } : stop);
    },
  },
  {
    names: ["run", "r"],
    about: "run from the start of the history",
    async run(session) {
      session.debug.seek(session.debug.history.start);
      session.report(await session.move((seconds) => session.debug.go("continue", seconds)));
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
    async run(session, rest) {
      const { debug } = session;
      const sign = ["-", "", "+"].indexOf(/^[+-]?/.exec(rest)?.[0] ?? "") - 1;
      const time = secondsIn(rest.replace(/^[+-]/, ""));
      if (time === undefined) throw new InputError("give a time, such as 2s, +64us or -20ms");
      const end = sign === 0 ? time : debug.machine.seconds + sign * time;
      while (debug.machine.seconds + 1 < end && !session.interrupted) {
        debug.seek(debug.machine.seconds + 1);
        await session.breathe();
      }
      session.report(debug.seek(session.interrupted ? debug.machine.seconds : end));
    },
  },
];

export const STOPPING: readonly DebugCommand[] = [
  {
    names: ["break", "b"],
    usage: "[PLACE] [if EXPR]",
    about: "stop at a function, FILE:LINE, LINE or 0x address",
    run: (session, rest) => void setBreakpoint(session, rest),
  },
  {
    names: ["tbreak", "tb"],
    usage: "[PLACE] [if EXPR]",
    about: "the same, once",
    run: (session, rest) => void session.temporary.add(setBreakpoint(session, rest)),
  },
  watcher("watch", "change", "changes"),
  watcher("wwatch", "write", "writes"),
  watcher("rwatch", "read", "reads"),
  watcher("awatch", "access", "reads or writes"),
  {
    names: ["catch"],
    usage: "[off]",
    about: "stop at each new finding, or no longer",
    run(session, rest) {
      if (!/^(findings?|off)?$/.test(rest)) throw new InputError('give "catch" or "catch off"');
      session.debug.stopOnFindings(rest !== "off");
    },
  },
  forBreakpoints(["delete", "d"], "delete breakpoints and watchpoints; by default all", (debug, id) =>
    debug.remove(id),
  ),
  forBreakpoints(["disable"], "turn them off", (debug, id) => debug.enable(id, false)),
  forBreakpoints(["enable"], "turn them on", (debug, id) => debug.enable(id)),
];
