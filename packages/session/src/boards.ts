/** The boards of the kit, each loaded only when one of its parts is asked for. */
import { findBoard, type Board } from "@tv/chassis";

/** Each family's package, and how its part numbers start. */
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

/** Whether something, such as a module's default export, has what every board has. */
export function isBoard(value: unknown): value is Board {
  const { part, wire, standard } = Object(value) as Partial<Board>;
  return typeof part === "string" && typeof wire === "function" && Boolean(standard);
}

/** The board for a part number in any letter case. An unknown one is an `InputError` that names the nearest. */
export async function loadBoard(part: string): Promise<Board> {
  if (typeof part !== "string") throw new TypeError('a part is a part number such as "SAA5565", or a board');
  const family = await FAMILIES.find(({ parts }) => parts.test(part))?.load();
  const found = family?.BOARDS.find((board) => board.part.toLowerCase() === part.toLowerCase());
  return found ?? findBoard(await allBoards(), part);
}
