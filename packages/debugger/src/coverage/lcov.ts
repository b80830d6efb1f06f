/** The tracefile format of lcov, as geninfo(1) describes it, in the form that both versions 1 and 2 read. */

/** What has run of one source file. */
export interface FileCoverage {
  /** Without its folder. */
  readonly file: string;
  /** Each line that has code. One with code in several places, as a `for`, has the count of the busiest. */
  readonly lines: readonly { readonly line: number; readonly runs: number }[];
  readonly functions: readonly { readonly name: string; readonly line: number; readonly calls: number }[];
  /** Each conditional jump: how often it was `taken`, and how often `passed`. */
  readonly branches: readonly { readonly line: number; readonly taken: number; readonly passed: number }[];
}

const hits = (counts: readonly number[]): number => counts.filter((count) => count > 0).length;

export function lcovText(path: string, { lines, functions, branches }: FileCoverage): string {
  const ways = branches.flatMap(({ line, taken, passed }, index) => {
    const block = index - branches.findIndex((it) => it.line === line);
    return [taken, passed].map((count, way) => ({
      count,
      text: `${line},${block},${way},${taken + passed ? count : "-"}`,
    }));
  });
  return [
    "TN:",
    `SF:${path}`,
    ...functions.map(({ line, name }) => `FN:${line},${name}`),
    ...functions.map(({ calls, name }) => `FNDA:${calls},${name}`),
    `FNF:${functions.length}`,
    `FNH:${hits(functions.map(({ calls }) => calls))}`,
    ...ways.map(({ text }) => `BRDA:${text}`),
    `BRF:${ways.length}`,
    `BRH:${hits(ways.map(({ count }) => count))}`,
    ...lines.map(({ line, runs }) => `DA:${line},${runs}`),
    `LF:${lines.length}`,
    `LH:${hits(lines.map(({ runs }) => runs))}`,
    "end_of_record\n",
  ].join("\n");
}
