/** Long enough for the browser to start on the file. */
const KEEP_MILLISECONDS = 60_000;

/** Hands a file to the browser's downloads. */
export function save(file: File): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
