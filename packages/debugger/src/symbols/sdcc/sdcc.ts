/** A program's symbols from SDCC's .cdb, .map and .noi files, or from a .noi file that a user has written. */
import { noDebugInfo, type DebugInfo, type Variable } from "../debug-info.js";
import { LineTable } from "../line-table.js";
import { readRecords } from "./records.js";
import { partsOf, variablesOf } from "./variables.js";

export function readSdcc(files: readonly (Uint8Array | string)[]): DebugInfo {
  const records = readRecords(files);
  const { routines, lines, labels } = noDebugInfo();
  const links = new Map(records.links);
  for (const [key, address] of links) {
    const [scope, file, line, , block] = key.split("$");
    if (scope === "C" && Number(line) > 0) lines.push({ file, line: Number(line), address, block: Number(block) });
    else if (/^[GF].*\$0\$0$/.test(key)) {
      const { name, module } = partsOf(key);
      routines.push({ name, module, address, end: links.get(`X${key}`) });
    }
  }

  const table = new LineTable(lines);
  const variables = variablesOf(records, (local: Variable) => {
    const routine = routines.find(
      ({ name, module = local.module }) => name === local.function && module === local.module,
    );
    return (routine && table.within(routine, routine.address)?.block) ?? 0;
  });

  const known = new Set([...routines, ...variables].map(({ name }) => name));
  for (const [label, { address, space }] of records.labels) {
    const name = label.replace(/^_/, "");
    if (known.has(name) || (space && space !== "code")) continue;
    known.add(name);
    // The linker's .noi file mixes code with data, and does not say which is which.
    if (space) routines.push({ name, address });
    else if (records.linked) labels.push({ name, address });
    else routines.push({ name, address, unmeasured: true });
  }
  return { routines, lines, variables, labels, stackStart: records.labels.get("__start__stack")?.address };
}
