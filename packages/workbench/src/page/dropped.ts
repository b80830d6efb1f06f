/** What a drop holds. A folder is walked, without its hidden files. */

/** A folder, with each file in and below it under its path. */
export interface Folder {
  readonly name: string;
  readonly files: readonly (readonly [path: string, file: File])[];
}

/** Files and folders that came together. A dropped folder takes a moment to walk. */
export type Brought = readonly (File | Folder)[] | Promise<readonly (File | Folder)[]>;

/** A reader gives a folder's entries a hundred at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return entries.filter(({ name }) => !name.startsWith("."));
    entries.push(...more);
  }
}

async function filesOf(entry: FileSystemEntry): Promise<Folder["files"]> {
  if (entry.isDirectory) {
    const entries = await entriesOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(entries.map(filesOf))).flat();
  }
  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return [[entry.fullPath.slice(1), file]];
}

/** Call it in the drop's handler: the browser takes the items away when that returns. */
export function droppedIn({ items }: DataTransfer): Promise<(File | Folder)[]> {
  const each = [...items].flatMap((item): Promise<File | Folder>[] => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return [filesOf(entry).then((files) => ({ name: entry.name, files }))];
    const file = item.getAsFile();
    return file ? [Promise.resolve(file)] : [];
  });
  return Promise.all(each);
}

/** The folder that was chosen in a picker. */
export function pickedFolder(picked: Iterable<File>): Folder[] {
  const files = [...picked].map((file) => [file.webkitRelativePath, file] as const);
  const shown = files.filter(([path]) => !path.includes("/."));
  return files.length > 0 ? [{ name: files[0][0].split("/")[0], files: shown }] : [];
}
