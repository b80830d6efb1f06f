/** Tells the files that hold a program's names by their content, so that a loader can route them to a debugger. */
import { decodeText } from "@tv/sim";
import { isOmf } from "./omf.js";

/**
 * SDCC's `cdb`, `map` and `noi`; Keil's `m51` (from BL51) and `lx51-map`; an `omf` file, which is firmware too; or a
 * user's own `labels`.
 */
export type SymbolFormat = "cdb" | "map" | "noi" | "m51" | "lx51-map" | "omf" | "labels";

/** Enough to get past the comments at the top of a file that someone wrote. */
const HEAD = 65_536;

const SIGNS: readonly [SymbolFormat, RegExp][] = [
  ["lx51-map", /^\s{0,9}LX51 LINKER/],
  ["m51", /^\s{0,9}(MS-DOS )?(B?L51|MCS-51) .{0,20}(LINKER|RELOCATOR)/],
  ["map", /^\f?ASxxxx Linker|^Area +Addr +Size/m],
  ["cdb", /^(M:\w+\s*$|[SFL]:[ACFGLX]\S*\$)/m],
  ["noi", /^[ \t]*DEF[ \t]+\S+[ \t]+(0x|\$)?[\da-f]+h?[ \t]*(;|$)/im],
  [
    "labels",
    /^[ \t]*((code|iram|xdata|sfr|bit|eeprom)[ \t]+)?(0x[\da-f]{1,6}|[\da-f]{2,6}h?)[ \t]+([a-z_]\w*(\[\d+\])?[ \t]*(;|$)|;)/im,
  ],
];

/** Which kind of symbol file this is, if any. Any part of a file will do that has its first 128 KB. */
export function symbolFormatOf(file: Uint8Array | string): SymbolFormat | undefined {
  if (typeof file !== "string" && isOmf(file)) return "omf";
  const head = decodeText(file.slice(0, HEAD));
  if (head.includes("\0") || /^\s*:[\da-f]{8}/i.test(head)) return undefined;
  return SIGNS.find(([, sign]) => sign.test(head))?.[0];
}
