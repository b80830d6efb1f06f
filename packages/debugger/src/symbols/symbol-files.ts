/** Sorts a program's symbol files by their content, and reads those that say the most. */
import { symbolFormatOf } from "@tv/mcs51-core";
import { checkFileSize, decodeText, InputError } from "@tv/sim";
import { noDebugInfo, type DebugInfo } from "./debug-info.js";
import { readListing } from "./keil/listing-symbols.js";
import { readOmfSymbols } from "./keil/omf-symbols.js";
import { LabelFile } from "./label-file.js";
import { readSdcc } from "./sdcc/sdcc.js";

const isEmpty = ({ routines, variables, labels, lines }: DebugInfo): boolean =>
  routines.length + variables.length + labels.length + lines.length === 0;

function joined(parts: readonly DebugInfo[]): DebugInfo {
  return {
    routines: parts.flatMap(({ routines }) => routines),
    lines: parts.flatMap(({ lines }) => lines),
    variables: parts.flatMap(({ variables }) => variables),
    labels: parts.flatMap(({ labels }) => labels),
    stackStart: parts.find(({ stackStart }) => stackStart !== undefined)?.stackStart,
  };
}

/**
 * A build leaves several files that describe the same program. SDCC's own, if they have lines, say more than its OMF
 * file; and Keil's OMF file says more than its listing. A user's names go with any of them.
 */
export function readSymbolFiles(files: readonly (Uint8Array | string)[]): { info: DebugInfo; labels: LabelFile } {
  if (!files.every((file) => typeof file === "string" || ArrayBuffer.isView(file))) {
    throw new TypeError("a symbol file must be a Uint8Array or a string");
  }
  for (const { length } of files) checkFileSize(length, "symbols");
  const sorted = files.map((file) => ({ file, format: symbolFormatOf(file) }));
  const of = (...formats: unknown[]): (Uint8Array | string)[] =>
    sorted.filter(({ format }) => formats.includes(format)).map(({ file }) => file);
  const isLinkers = (file: Uint8Array | string): boolean => /^DEF [sl]_[A-Z._]|^DEF \S+\$/m.test(decodeText(file));

  const sdcc = readSdcc([...of("cdb", "map", undefined), ...of("noi").filter(isLinkers)]);
  const omf = joined(of("omf").map((file, bank) => readOmfSymbols(file as Uint8Array, bank)));
  const listings = (["m51", "lx51-map"] as const).flatMap((linker) => of(linker).map((it) => readListing(it, linker)));
  const built = sdcc.lines.length > 0 ? sdcc : ([omf, ...listings, sdcc].find((it) => !isEmpty(it)) ?? noDebugInfo());
  const info = joined([built, readSdcc(of("noi").filter((file) => !isLinkers(file)))]);

  const labels = new LabelFile(
    of("labels")
      .map((file) => decodeText(file).trimEnd())
      .join("\n"),
  );
  if (isEmpty(info) && of("omf", "labels").length === 0 && files.length > 0) {
    throw new InputError(
      listings.length > 0
        ? "it has no symbols; compile with Keil's DEBUG, and let the linker list its symbols"
        : "it has no symbols; give a .cdb, .map or .noi file of SDCC's, an OMF, .M51 or .MAP file of Keil's, or a file of labels",
    );
  }
  return { info, labels };
}
