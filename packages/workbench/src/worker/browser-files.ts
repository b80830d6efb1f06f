/** A browser's files as the readers want them. */
import { InputError, type ByteSource } from "@tv/sim";
import type { Picture } from "@tv/video";
import type { DroppedFile } from "../session/dropped-files.js";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read costs a trip to the browser's file process, so small ones are served from a piece of this size. */
const PIECE_BYTES = 2 ** 21;
const PICTURE_SIZE = { resizeWidth: 768, resizeHeight: 576, resizeQuality: "high" } as const;

function sourceOf(file: File): ByteSource {
  const reader = new FileReaderSync();
  let piece = { start: 0, bytes: new Uint8Array() };
  const fetch = (start: number, length: number): typeof piece => {
    try {
      return { start, bytes: new Uint8Array(reader.readAsArrayBuffer(file.slice(start, start + length))) };
    } catch {
      throw new InputError(`${file.name} cannot be read; it may be a folder, or have changed on disk`);
    }
  };
  return {
    size: file.size,
    read(offset, into) {
      const length = Math.max(0, Math.min(into.length, file.size - offset));
      if (length > 0 && (offset < piece.start || offset + length > piece.start + piece.bytes.length)) {
        const start = Math.max(0, offset - PIECE_BYTES / 4);
        piece = fetch(start, offset - start + Math.max(length, PIECE_BYTES));
      }
      into.set(piece.bytes.subarray(offset - piece.start, offset - piece.start + length));
      return length;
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

export async function dropped(file: File): Promise<DroppedFile> {
  return { name: file.name, source: sourceOf(file), picture: await pictureOf(file) };
}
