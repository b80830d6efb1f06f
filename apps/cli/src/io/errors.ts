import { InputError, onFile as underName } from "@tv/sim";

export { isInputError } from "@tv/sim";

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

function inPlainWords(error: unknown): never {
  const code = systemCode(error);
  throw code ? new InputError(CAUSES[code] ?? (error as Error).message) : error;
}

/** Does some work on a file, now or in a promise. The system's errors too are reported under the file's name. */
export function onFile<T>(path: string, work: () => T): T {
  if (path === "") throw new InputError("a file's name is empty");
  return underName(nameOf(path), () => {
    try {
      const result = work();
      return result instanceof Promise ? (result.catch(inPlainWords) as T) : result;
    } catch (error) {
      return inPlainWords(error);
    }
  });
}
