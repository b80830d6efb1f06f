/** Sources, addresses and bytes, as the protocol writes them. */
import { hex, InputError } from "@tv/sim";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Location } from "../symbols/symbols.js";
import type { Debuggee } from "./host.js";

// Every JavaScript host has them, but the language's own types do not.
declare function btoa(text: string): string;
declare function atob(text: string): string;

const PIECE = 0x2000;

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(text);
}

export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (it) => it.charCodeAt(0));

/** As `Symbols.find` reads it. An editor takes an instruction's address for a number, so it names no space. */
export const codeReference = ({ address, bank }: Pick<Location, "address" | "bank">): string =>
  `0x${bank ?? ""}${hex(address, 4)}`;

export const memoryReference = ({ space, address }: { space: string; address: number }): string =>
  `${space === "code" ? "" : `${space}:`}0x${hex(address, 4)}`;

export function placeOf(reference: string, offset = 0): { space: string; address: number } {
  const [, space = "code", digits] = /^(?:(.+):)?(0x[\da-f]+|\d+)$/i.exec(reference) ?? [];
  if (!digits) throw new InputError(`"${reference}" is no place in memory; give one as xdata:0x100, or 0x62 for code`);
  return { space, address: Number(digits) + offset };
}

/** Between the lines of the symbols and those of an editor, which may count from 0. */
export class Sources {
  readonly #debuggee: Debuggee;
  readonly #firstLine: number;

  constructor(debuggee: Debuggee, firstLine: number) {
    this.#debuggee = debuggee;
    this.#firstLine = firstLine;
  }

  ownLine(line: number): number {
    return line + 1 - this.#firstLine;
  }

  sourceOf(name: string): DebugProtocol.Source {
    const { path, source, symbols } = this.#debuggee;
    const found = path?.(name);
    if (found !== undefined) return { name, path: found };
    if (source?.(name)) return { name, sourceReference: symbols.files.indexOf(name) + 1 };
    return { name, presentationHint: "deemphasize", origin: 'not found; give its folder in "sources"' };
  }

  at({ file, line }: Partial<Location>): { source?: DebugProtocol.Source; line?: number; column?: number } {
    if (file === undefined || line === undefined) return {};
    return { source: this.sourceOf(file), line: line - 1 + this.#firstLine };
  }

  text(reference: number): string {
    const { source, symbols } = this.#debuggee;
    const lines = source?.(symbols.files[reference - 1] ?? "");
    if (!lines) throw new InputError('the source is not found; give its folder in "sources"');
    return lines.join("\n");
  }
}
