/** Which files the command reads and writes, so that no output replaces an input or another output. */
import { InputError } from "@tv/sim";
import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync, type BigIntStats } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The inputs that are written back: each only by an output of its own kind. */
export type Rewritable = "eeprom" | "snapshot" | "labels" | "codeLog";

/** By device and inode, so under any name. */
const inputs = new Map<string, Set<Rewritable | undefined>>();
const outputs = new Set<string>();

const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;
const statsOf = (path: string): BigIntStats | undefined => statSync(path, { bigint: true, throwIfNoEntry: false });

/** Notes a file or a folder that is read. */
export function claimInput(stats: BigIntStats, kind?: Rewritable): void {
  inputs.set(identity(stats), new Set(inputs.get(identity(stats))).add(kind));
}

function isInput(stats: BigIntStats | undefined, except?: Rewritable): boolean {
  const kinds = stats && inputs.get(identity(stats));
  return [...(kinds ?? [])].some((kind) => kind === undefined || kind !== except);
}

/** Where a file is or will be, past every link. */
function realPathOf(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const real = join(folder, basename(path));
  const isLink = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPathOf(resolve(folder, readlinkSync(real))) : real;
}

/** Takes a name for an output until it is released, and gives its real path. */
export function claimOutput(path: string, replaces?: Rewritable): string {
  if (isInput(statsOf(path), replaces)) throw new InputError("this is an input; choose another name for the output");
  const target = realPathOf(path);
  if (outputs.has(target)) throw new InputError("two outputs have this name");
  outputs.add(target);
  return target;
}

export function releaseOutput(target: string): void {
  outputs.delete(target);
}

/**
 * Refuses a folder for output if what goes there could replace another output or an input, or would join the files
 * of an input folder. Call it when the other files are open.
 * @param extension - Of the files that go there, each of which is named after a page or is the index.
 */
export function checkFolder(path: string, extension: string): void {
  const names = new RegExp(`^([1-8][\\da-f]{2}(-.*)?|index)\\.${extension}$`, "i");
  const stats = statsOf(path);
  if (stats && !stats.isDirectory()) throw new InputError("a file of this name is in the way");
  const real = statsOf(dirname(path)) && realPathOf(path);
  const isTaken = (output: string): boolean =>
    output === real || (dirname(output) === real && names.test(basename(output)));
  if ([...outputs].some(isTaken)) throw new InputError("two outputs have this name");
  const mayClash = (name: string): boolean =>
    names.test(name) || (isInput(stats) && name.toLowerCase().endsWith(`.${extension}`));
  const clash = (stats ? readdirSync(path) : []).find((name) => mayClash(name) && isInput(statsOf(join(path, name))));
  if (clash) throw new InputError(`${clash} in it is an input; choose another folder for the output`);
}
