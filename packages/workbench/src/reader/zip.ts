import type { MadeFile } from "@tv/recordings";
import { strToU8, Zip, ZipDeflate } from "fflate";

/**
 * Files as the pieces of a ZIP file, all in one folder.
 * @param goesOn - Is asked after each file. If it says no, there is no result.
 */
export async function zipped(
  folder: string,
  files: Iterable<MadeFile> | AsyncIterable<MadeFile>,
  goesOn: (count: number) => Promise<boolean>,
): Promise<Uint8Array<ArrayBuffer>[] | undefined> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece.slice());
  });
  let count = 0;
  for await (const { name, content } of files) {
    const entry = new ZipDeflate(`${folder}/${name}`);
    zip.add(entry);
    entry.push(typeof content === "string" ? strToU8(content) : content, true);
    if (!(await goesOn(++count))) return undefined;
  }
  zip.end();
  return pieces;
}
