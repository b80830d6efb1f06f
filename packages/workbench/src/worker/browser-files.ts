/** A browser's files as the readers want them. */
import { InputError, type ByteSource } from "@tv/sim";
import type { Picture } from "@tv/video";
import type { Folder } from "../page/dropped.js";
import type { DroppedFile, DroppedFolder } from "../session/dropped-files.js";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read costs a trip to the browser's file process, so the latest pieces are kept: some frames of samples. */
const PIECE_BYTES = 2 ** 21;
const MOST_BYTES_KEPT = 2 ** 26;
const PICTURE_SIZE = { resizeWidth: 768, resizeHeight: 576, resizeQuality: "high" } as const;

/** The pieces of all files, the oldest first, so that a shelf of tapes takes no more memory than one. */
const kept = { bytes: 0, pieces: [] as { pieces: Map<number, Uint8Array>; start: number; length: number }[] };

function keep(pieces: Map<number, Uint8Array>, start: number, piece: Uint8Array): Uint8Array {
  pieces.set(start, piece);
  kept.pieces.push({ pieces, start, length: piece.length });
  kept.bytes += piece.length;
  for (let oldest; kept.bytes > MOST_BYTES_KEPT && (oldest = kept.pieces.shift()); kept.bytes -= oldest.length) {
    oldest.pieces.delete(oldest.start);
  }
  return piece;
}

function sourceOf(file: File): ByteSource {
  const reader = new FileReaderSync();
  const pieces = new Map<number, Uint8Array>();
  const fetch = (start: number): Uint8Array => {
    try {
      return keep(pieces, start, new Uint8Array(reader.readAsArrayBuffer(file.slice(start, start + PIECE_BYTES))));
    } catch {
      throw new InputError("the file cannot be read; it may have changed on disk");
    }
  };
  return {
    size: file.size,
    read(offset, into) {
      const end = Math.min(offset + into.length, file.size);
      for (let start = offset - (offset % PIECE_BYTES); start < end; start += PIECE_BYTES) {
        const from = Math.max(offset, start);
        into.set((pieces.get(start) ?? fetch(start)).subarray(from - start, end - start), from - offset);
      }
      return Math.max(0, end - offset);
    },
  };
}

/** The formats that the browser reads and the kit does not. Each fills the screen. */
async function pictureOf(file: File): Promise<Picture | undefined> {
  if (!/^image\/(jpeg|webp|gif|avif|bmp)$/.test(file.type)) return undefined;
  const bitmap = await createImageBitmap(file, PICTURE_SIZE).catch(() => {
    throw new InputError(`${file.name}: the picture is damaged`);
  });
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext("2d", { alpha: false });
  context?.drawImage(bitmap, 0, 0);
  return context
    ? { width, height, pixels: new Uint32Array(context.getImageData(0, 0, width, height).data.buffer) }
    : undefined;
}

export async function dropped(given: File | Folder): Promise<DroppedFile | DroppedFolder> {
  if (!("files" in given)) return { name: given.name, source: sourceOf(given), picture: await pictureOf(given) };
  const files = given.files.map(([name, file]) => ({ name, source: sourceOf(file) }));
  return { name: given.name, files: files.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}
