/** The command that makes a test of a script. */
import { parse, type Expression } from "../expressions/parser.js";
import { required } from "./arguments.js";
import type { Context, DebugCommand } from "./context.js";
import { placeText } from "./text.js";

const COMPARISON = /^(==|!=|<=?|>=?)$/;

/** What to tell of a condition that does not hold: for a comparison, what its two sides came to. */
function reasonOf({ debug }: Context, expression: Expression): string | undefined {
  const scope = debug.inspect.scope();
  scope.checkNames(expression);
  if (scope.number(expression) !== 0) return undefined;
  let failed = expression;
  while (failed.kind === "binary" && failed.operator === "&&")
    failed = scope.number(failed.left) ? failed.right : failed.left;
  if (failed.kind !== "binary" || !COMPARISON.test(failed.operator)) return "";
  return ` (${scope.number(failed.left)} ${failed.operator} ${scope.number(failed.right)})`;
}

export const ASSERT: DebugCommand = {
  names: ["assert"],
  usage: 'EXPR | screen "TEXT"',
  about: "fail the script unless a value is not 0, or the screen shows a text",
  run(context, rest) {
    const { machine, inspect } = context.debug;
    const text = /^screen\s+"(.+)"$/.exec(rest)?.[1];
    const missing = (wanted: string): "" | undefined =>
      machine.screenText().some((row) => row.includes(wanted)) ? undefined : "";
    const reason = text ? missing(text) : reasonOf(context, parse(required(rest, "an expression")));
    if (reason === undefined) return;
    context.failedAssertions++;
    context.say(
      `Assertion failed: ${rest}${reason}, at ${placeText(inspect.location)}, ${machine.seconds.toFixed(6)} s`,
    );
  },
};
