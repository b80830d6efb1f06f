/** A set file: JSON with comments, whose faults are told by line. */
import { decodeText, InputError } from "@tv/sim";
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import type { PinValue, RemoteDescription, SetDescription, Waveform } from "../set/description.js";
import { check } from "../set/schema.js";
import { SetError, type SetPath } from "../set/set-error.js";
import { readLirc } from "./lirc.js";
import { readVcd } from "./read-vcd.js";
import { FILE_MEMBERS, SET_FILE, type FileMember, type Recorded, type WrittenSet } from "./schema.js";

const MOST_DEPTH = 32;

/** How a set file reaches the LIRC and VCD files that it names. */
export interface SetFileHost {
  /** Gives a file's contents, or throws an `InputError` that names it. */
  read(path: string): Uint8Array | Promise<Uint8Array>;
  warn?(message: string): void;
}

/** What a set file says. */
export interface SetFile {
  /** A part number, or the path of a board module. */
  readonly part: string;
  /** The paths of the other files of a run, as written; each list may be empty. */
  readonly files: Readonly<Record<FileMember, readonly string[]>>;
  readonly set: SetDescription;
  /** A `SetError` from making a `Machine` of `set`, as an `InputError` with the line; any other error as it is. */
  readonly locate: (error: unknown) => unknown;
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n|\r|\n/).length;

function syntaxFault(text: string, { error, offset, length }: ParseError): string {
  const found = text.slice(offset, offset + Math.min(Math.max(length, 1), 30));
  if (/^0[xX]/.test(text.slice(offset - 1, offset + 1))) return 'write a number in hex as a string, such as "0xA0"';
  const name = printParseErrorCode(error);
  if (name === "InvalidSymbol") return `${found} is not JSON; put names and words in straight double quotes`;
  const words = name.replace(/\B[A-Z]/g, " $&").toLowerCase();
  return `${words}${found.trim() ? ` at ${found}` : ""}`;
}

function refuseDoubles(text: string, node: Node): void {
  const names = new Set<unknown>();
  for (const child of node.children ?? []) {
    const name: unknown = node.type === "object" ? child.children?.[0].value : child;
    if (names.has(name)) throw new InputError(`"${String(name)}" is given twice`, { line: lineAt(text, child.offset) });
    names.add(name);
    refuseDoubles(text, child);
  }
}

function parse(text: string): Node {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[[\]{}]/g)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (depth > MOST_DEPTH) throw new InputError(`it is nested more than ${MOST_DEPTH} deep`);
  }
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new InputError(syntaxFault(text, errors[0]), { line: lineAt(text, errors[0].offset) });
  if (tree?.type !== "object") throw new InputError('a set file is an object, such as { "part": "SAA5565" }');
  refuseDoubles(text, tree);
  return tree;
}

/** Reads the file that the member at `path` names, and blames that member for its faults. */
async function follow<Result>(
  host: SetFileHost,
  path: SetPath,
  name: string,
  read: (bytes: Uint8Array) => Result,
): Promise<Result> {
  let bytes: Uint8Array | undefined;
  try {
    return read((bytes = await host.read(name)));
  } catch (error) {
    throw error instanceof InputError ? new SetError(path, `${bytes ? `${name}: ` : ""}${error.message}`) : error;
  }
}

async function waveformOf(host: SetFileHost, pin: string, { vcd, signal, delay = 0 }: Recorded): Promise<Waveform> {
  const { level, edges } = await follow(host, ["pins", pin], vcd, (bytes) => readVcd(bytes, signal));
  if (edges.length === 0) host.warn?.(`${vcd}: the signal for ${pin} never changes`);
  return { level, edges: edges.map((time) => Math.max(0, time + Number(delay))) };
}

async function remoteOf(
  host: SetFileHost,
  { lirc, ...remote }: NonNullable<WrittenSet["remote"]>,
): Promise<RemoteDescription> {
  if (lirc === undefined) return remote;
  const warn = (message: string): void => host.warn?.(`${lirc}: ${message}`);
  const keys = await follow(host, ["remote", "lirc"], lirc, (bytes) => readLirc(bytes, warn));
  return { ...remote, keys: { ...keys, ...remote.keys } };
}

async function descriptionOf(host: SetFileHost, written: WrittenSet): Promise<SetDescription> {
  const { pins, remote } = written;
  const values: [string, PinValue | Waveform][] = [];
  for (const [pin, value] of Object.entries(pins ?? {})) {
    values.push([pin, typeof value === "object" && "vcd" in value ? await waveformOf(host, pin, value) : value]);
  }
  const others: readonly string[] = ["$schema", "part", ...FILE_MEMBERS];
  return {
    ...Object.fromEntries(Object.entries(written).filter(([name]) => !others.includes(name))),
    ...(pins && { pins: Object.fromEntries(values) }),
    ...(remote && { remote: await remoteOf(host, remote) }),
  };
}

/** Reads a set file, with the LIRC and VCD files that it names. A fault is an `InputError` with its line. */
export async function readSetFile(file: Uint8Array | string, host: SetFileHost): Promise<SetFile> {
  const text = decodeText(file);
  const tree = parse(text);
  const locate = (error: unknown): unknown => {
    if (!(error instanceof SetError)) return error;
    // A member that is missing is blamed on the nearest one around it.
    const around = error.path.map((_, index) => findNodeAtLocation(tree, error.path.slice(0, index + 1)));
    const node = around.filter(Boolean).at(-1) ?? tree;
    return new InputError(error.message, { line: lineAt(text, node.offset) });
  };
  try {
    const written = JSON.parse(JSON.stringify(getNodeValue(tree))) as WrittenSet;
    check(SET_FILE, written);
    const files = Object.fromEntries(FILE_MEMBERS.map((name) => [name, [written[name] ?? []].flat()]));
    return {
      part: written.part,
      files: files as Record<FileMember, string[]>,
      set: await descriptionOf(host, written),
      locate,
    };
  } catch (error) {
    throw locate(error);
  }
}
