import { Coverage } from "@tv/debugger";
import type { TelevisionSet } from "@tv/session";
import { openProgram, type ProgramFlags } from "../debug/program.js";
import { onFile } from "../io/errors.js";
import type { Output } from "../io/output.js";
import { tell, warn } from "../io/terminal.js";

/** Starts to count, and gives the function that writes the tracefile. */
export async function recordCoverage(set: TelevisionSet, output: Output, flags: ProgramFlags): Promise<() => void> {
  const { symbols, path } = await openProgram(set, flags);
  const coverage = onFile("--coverage", () => new Coverage(set.tv, symbols));
  return () => {
    coverage.stop();
    const { files } = coverage;
    const lost = files.map(({ file }) => file).filter((file) => path(file) === undefined);
    // Other tools refuse a tracefile that names a missing source, but an empty one would be of no use at all.
    const none = lost.length === files.length;
    output.write(coverage.lcov(none ? undefined : path));
    if (lost.length > 0) {
      const fate = none ? "named without a folder" : "left out";
      warn(`--coverage: not found, and so ${fate}: ${lost.join(", ")}; give their folder with --sources`);
    }
    const lines = files.flatMap((it) => (none || !lost.includes(it.file) ? it.lines : []));
    tell(`${lines.filter(({ runs }) => runs > 0).length} of ${lines.length} lines have run`);
  };
}
