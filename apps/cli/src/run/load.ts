import type { Board, Machine, MachineOptions } from "@tv/chassis";
import { readSnapshot, resume, type SavedSet } from "@tv/chassis/snapshot-file";
import { readFirmware } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { onFile } from "../io/errors.js";
import { readFile } from "../io/input.js";

const MOST_MEGABYTES = 64;

const same = (a: Uint8Array, b: Uint8Array | undefined): boolean => b !== undefined && Buffer.compare(a, b) === 0;

/** What other flags say of the things that a snapshot holds. */
type Given = Partial<Pick<SavedSet, "firmware" | "characterRom" | "crystalHz" | "boardOptions">>;

function checkAgreement({ firmware, characterRom, crystalHz, boardOptions = {} }: Given, saved: SavedSet): void {
  const differing = {
    "--firmware":
      firmware &&
      !same(
        onFile("--firmware", () => readFirmware(firmware)),
        readFirmware(saved.firmware),
      ),
    "--char-rom": characterRom && !same(characterRom, saved.characterRom),
    "--crystal": crystalHz !== undefined && crystalHz !== saved.crystalHz,
    "--option": Object.entries(boardOptions).some(([name, value]) => value !== saved.boardOptions?.[name]),
  };
  for (const [flag, differs] of Object.entries(differing)) {
    if (differs) throw new InputError(`the snapshot was made with another ${flag}; leave that out, as it has its own`);
  }
}

/** Reads the file of `--load`, which `--save` may replace. Whatever other flags have `given` must agree with it. */
export function openSnapshot(
  path: string,
  given: Given,
): { saved: SavedSet; resume(board: Board, options: MachineOptions): Machine } {
  const saved = onFile(path, () => readSnapshot(readFile(path, MOST_MEGABYTES, { rewritable: true })));
  onFile(path, () => checkAgreement(given, saved));
  return { saved, resume: (board, options) => onFile(path, () => resume(board, saved, options)) };
}
