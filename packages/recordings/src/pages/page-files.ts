/** Pages as the files that people keep them in. */
import { sendOnce, writeT42, writeTti } from "@tv/teletext";
import type { Picture } from "@tv/video";
import type { RecordedPage } from "./recorded-page.js";

/** A file to save or to download. */
export interface MadeFile {
  /** Without a folder. */
  readonly name: string;
  /** Text is to be saved as UTF-8. */
  readonly content: Uint8Array | string;
}

/** The subpages of each page number. */
export function byNumber(pages: readonly RecordedPage[]): Map<string, RecordedPage[]> {
  const groups = new Map<string, RecordedPage[]>();
  for (const page of pages) {
    if (!groups.has(page.number)) groups.set(page.number, []);
    groups.get(page.number)?.push(page);
  }
  return groups;
}

/** A TTI file for each page with its subpages, such as `101.tti`. Second versions go in `101-v2.tti`, and so on. */
export function* ttiFiles(pages: readonly RecordedPage[]): Generator<MadeFile> {
  for (const [number, subpages] of byNumber(pages)) {
    for (const version of new Set(subpages.map((page) => page.version ?? 1))) {
      const content = writeTti(subpages.filter((it) => (it.version ?? 1) === version).map((it) => it.toPage()));
      yield { name: `${number}${version > 1 ? `-v${version}` : ""}.tti`, content };
    }
  }
}

/** A picture of each subpage, such as `101-0002.png` or `101-0002-v3.png`. */
export async function* pngFiles(
  pages: readonly RecordedPage[],
  options: { reveal?: boolean } = {},
): AsyncGenerator<MadeFile> {
  const { writePng } = await import("@tv/video/png");
  let picture: Picture | undefined;
  for (const page of pages) {
    picture = page.picture({ reveal: options.reveal, reuse: picture });
    yield { name: `${page.name.replace(/[/ ]/g, "-")}.png`, content: writePng(picture, { flat: true }) };
  }
}

/** A T42 file that sends each page once. */
export function t42Of(pages: readonly RecordedPage[]): Uint8Array {
  return writeT42(sendOnce(pages.map((page) => page.toPage())));
}
