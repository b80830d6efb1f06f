import { findBoard, type Board } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { pathToFileURL } from "node:url";
import { openFile } from "./io/input.js";

/** Each family's package, and how its part numbers start, so that a run loads only one. */
const FAMILIES: readonly { parts: RegExp; load: () => Promise<{ BOARDS: readonly Board[] }> }[] = [
  { parts: /^saa55/i, load: () => import("@tv/board-saa55xx") },
  { parts: /^tda/i, load: () => import("@tv/board-tda955x") },
  { parts: /^p8/i, load: () => import("@tv/board-p8xcx70") },
  { parts: /^8[37]c/i, load: () => import("@tv/board-83c055") },
  { parts: /^saa51/i, load: () => import("@tv/board-saa5155") },
  { parts: /^80c/i, load: () => import("@tv/board-mcs51") },
];

async function allBoards(): Promise<Board[]> {
  const families = await Promise.all(FAMILIES.map(({ load }) => load()));
  return families.flatMap(({ BOARDS }) => BOARDS);
}

async function importBoard(path: string): Promise<Board> {
  openFile(path).close();
  const module = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(
      `${path}: the module cannot be loaded: ${error instanceof Error ? error.message : "it threw"}`,
    );
  })) as { default?: Partial<Board> };
  const { part, wire, standard } = module.default ?? {};
  if (typeof part !== "string" || typeof wire !== "function" || !standard) {
    throw new InputError(`${path}: its default export must be a board, with a part, a standard and a wire function`);
  }
  return module.default as Board;
}

/** The board for a part number, or the default export of a module. */
export async function loadBoard(part: string): Promise<Board> {
  if (/\.(hex|ihx|bin)$/i.test(part)) {
    throw new InputError(`${part}: a part number goes here, before any file; tv parts lists them`);
  }
  if (/[\\/]|\.[cm]?[jt]s$/i.test(part)) return importBoard(part);
  const family = await FAMILIES.find(({ parts }) => parts.test(part))?.load();
  const found = family?.BOARDS.find((board) => board.part.toLowerCase() === part.toLowerCase());
  return found ?? findBoard(await allBoards(), part);
}
