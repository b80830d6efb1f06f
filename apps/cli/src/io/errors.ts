import { InputError } from "@tv/sim";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "this is a folder, not a file",
  EEXIST: "a file of this name is in the way",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than is allowed",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "the links go round in a circle",
};

/** The code of an error from the operating system, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** What messages call an input. */
export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** By name, since a custom board may bring its own copy of the packages. */
export const isInputError = (error: unknown): error is InputError =>
  error instanceof Error && error.name === "InputError";

function underName(name: string, error: unknown): unknown {
  if (!(error instanceof Error) || error.message.startsWith(`${name}: `)) return error;
  const code = systemCode(error);
  if (code) return new InputError(`${name}: ${CAUSES[code] ?? error.message}`);
  return isInputError(error) ? new InputError(`${name}: ${error.message}`) : error;
}

/** Does some work on a file, now or in a promise, so that whatever is wrong with the file is reported under its name. */
export function onFile<T>(path: string, work: () => T): T {
  if (path === "") throw new InputError("a file's name is empty");
  const fail = (error: unknown): never => {
    throw underName(nameOf(path), error);
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(fail) as T) : result;
  } catch (error) {
    return fail(error);
  }
}
