/** The files of a folder that hold pages. One bad file does not cost the others. */
import { isTtiFile, signalFormatOf, type UserFile, type UserFolder } from "@tv/signal-files";
import { InputError, isInputError, onFile } from "@tv/sim";
import { isT42 } from "@tv/teletext";
import { counted } from "../counted.js";
import type { ReadOptions } from "../options.js";

/** Passes an error on, unless it is the fault of one file of a folder. */
export function skipInFolder(error: unknown, isInFolder: boolean, { warn }: ReadOptions): undefined {
  if (!isInFolder || !isInputError(error)) throw error;
  warn?.(`${error.message}; the file is skipped`);
  return undefined;
}

function holdsPages(file: UserFile, options: ReadOptions): boolean {
  try {
    return (
      /\.t42$/i.test(file.name) || isTtiFile(file) || (isT42(file.source) && /T42/.test(signalFormatOf(file) ?? ""))
    );
  } catch (error) {
    return skipInFolder(error, true, options) ?? false;
  }
}

export function teletextFilesOf({ name, files }: UserFolder, options: ReadOptions): UserFile[] {
  const used = files.filter((file) => holdsPages(file, options));
  onFile(name, () => {
    if (used.length === 0) throw new InputError("the folder holds no TTI pages and no T42");
  });
  const others = files.length - used.length;
  if (others > 0) options.warn?.(`${name}: passed over ${counted(others, "file")} of neither T42 nor TTI`);
  return used;
}
