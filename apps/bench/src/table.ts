/** The table of results, in Markdown, as docs/performance.md has it. */

type Target = { readonly least: number } | { readonly most: number };

/** One line of the table. Without a target, it is only for information. */
export interface Result {
  readonly work: string;
  readonly ours: number;
  /** What ours is compared with. */
  readonly peer: readonly [name: string, value: number];
  readonly unit: string;
  /** Ours over the peer's by default. */
  readonly ratio?: number;
  readonly target?: Target;
}

const COLUMNS = { Row: 8, Work: 60, Ours: 17, Peer: 28, Ratio: 5, Target: 13, Result: 6 };

export function tableLine(cells: readonly string[], widths: readonly number[]): string {
  return `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(" | ")} |`;
}

export function tableHead(columns: Record<string, number> = COLUMNS): string {
  const widths = Object.values(columns);
  const rules = widths.map((width) => "-".repeat(width));
  return `${tableLine(Object.keys(columns), widths)}\n${tableLine(rules, widths)}`;
}

const figure = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });
const ratioOf = ({ ours, peer, ratio }: Result): number => ratio ?? ours / peer[1];

export function isMet(result: Result): boolean {
  const { target } = result;
  return !target || ("least" in target ? ratioOf(result) >= target.least : ratioOf(result) <= target.most);
}

export function resultLine(row: string, result: Result): string {
  const { work, ours, peer, unit, target } = result;
  const verdict = target
    ? ["least" in target ? `at least ${target.least}` : `at most ${target.most}`, isMet(result) ? "met" : "short"]
    : ["", ""];
  const figures = [`${figure(ours)} ${unit}`, `${peer[0]}: ${figure(peer[1])}`, figure(ratioOf(result))];
  return tableLine([row, work, ...figures, ...verdict], Object.values(COLUMNS));
}
