/** The expressions of C, without calls, casts and assignment, as a tree. */
import { InputError } from "@tv/sim";

const LONGEST_TEXT = 1000;

export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "member"; readonly of: Expression; readonly name: string }
  | { readonly kind: "index"; readonly of: Expression; readonly index: Expression }
  | { readonly kind: "unary"; readonly operator: string; readonly of: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** From the loosest binding to the tightest. */
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"].map((it) => it.split(" "));
const UNARY = ["!", "~", "-", "*", "&"];
const TOKEN = /\d+\.\d+|\$?\w+(?:::\w+)?|'.'|->|<<|>>|[<>=!]=|&&|\|\||\S/g;
/** `menu::count` is the static of one module. */
const NAME = /^(\$?|\w+::)[a-z_]\w*$/i;

function numberIn(token: string): number {
  if (/^'.'$/.test(token)) return token.charCodeAt(1);
  if (/^\d[\da-f]*h$/i.test(token)) return parseInt(token, 16);
  return /^\d/.test(token) ? Number(token) : NaN;
}

export function parse(text: string): Expression {
  if (text.length > LONGEST_TEXT) throw new InputError(`an expression may have up to ${LONGEST_TEXT} characters`);
  const tokens = [...(text.match(TOKEN) ?? [])];
  const unexpected = (token: string | undefined): InputError =>
    new InputError(token === undefined ? "the expression ends too soon" : `"${token}" is out of place in "${text}"`);
  const take = (...wanted: string[]): string | undefined => (wanted.includes(tokens[0]) ? tokens.shift() : undefined);

  function enclosed(closer: string): Expression {
    const inner = binary(0);
    if (!take(closer)) throw unexpected(tokens.at(0));
    return inner;
  }

  function name(): string {
    if (!NAME.test(tokens.at(0) ?? "")) throw unexpected(tokens.at(0));
    return tokens.splice(0, 1)[0];
  }

  function primary(): Expression {
    if (take("(")) return enclosed(")");
    const value = numberIn(tokens.at(0) ?? "");
    if (Number.isNaN(value)) return { kind: "name", name: name() };
    tokens.shift();
    return { kind: "number", value };
  }

  function unary(): Expression {
    const operator = take(...UNARY);
    if (operator) return { kind: "unary", operator, of: unary() };
    for (let of = primary(); ;) {
      if (take("[")) of = { kind: "index", of, index: enclosed("]") };
      else if (take(".")) of = { kind: "member", of, name: take(..."01234567") ?? name() };
      else if (take("->")) of = { kind: "member", of: { kind: "unary", operator: "*", of }, name: name() };
      else return of;
    }
  }

  function binary(least: number): Expression {
    for (let left = unary(); ;) {
      const level = LEVELS.findIndex((operators) => operators.includes(tokens[0]));
      if (level < least) return left;
      left = { kind: "binary", operator: tokens.splice(0, 1)[0], left, right: binary(level + 1) };
    }
  }

  const expression = binary(0);
  if (tokens.length > 0) throw unexpected(tokens[0]);
  return expression;
}
