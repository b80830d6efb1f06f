/** What a listing calls things: the user's names and the compiler's first, and made-up ones for the rest. */
import { bankView, disassemble, type DisassemblyNames } from "@tv/mcs51-core";
import { hex } from "@tv/sim";
import { USE, type CodeMap } from "./code-map.js";
import { spaceOf, startsText } from "./data-references.js";
import type { ListingLabel, ListingOptions } from "./options.js";
import { addressOf, bankOf, fromLinked, linkedOf, offsetOf, type Op, type Rom } from "./rom.js";

/** A place as label files and the debugger write it. */
export const placeText = (offset: number): string => hex(linkedOf(offset), 4);

/** The names that symbols give to places in the image. */
export function givenNames(rom: Rom, { symbols }: ListingOptions): Map<number, string> {
  const names = new Map<number, string>();
  for (let bank = 0; symbols && bank < rom.banks; bank++) {
    for (const [address, name] of symbols.names(bank).code ?? []) names.set(offsetOf(address, bank), name);
  }
  return names;
}

function prefixOf(map: CodeMap, place: number): string | undefined {
  const kinds = new Set(map.references.get(place)?.map(({ kind }) => kind));
  if (map.use[place] === USE.opcode) {
    if (kinds.has("call")) return "sub";
    if (map.guessed.has(place)) return "maybe";
    return kinds.has("jump") ? "loc" : undefined;
  }
  if (!kinds.has("read") || map.isCode(place) || !map.rom.has(place)) return undefined;
  return startsText(map, place) ? "text" : "table";
}

export class Names {
  /** By place. None is within an instruction, and no two are alike. */
  readonly labels = new Map<number, string>();
  /** The user's, by place. */
  readonly comments = new Map<number, string>();
  readonly #map: CodeMap;
  readonly #data: DisassemblyNames;
  readonly #external: readonly ListingLabel[];
  readonly #views: Uint8Array[] = [];

  constructor(map: CodeMap, given: ReadonlyMap<number, string>, { symbols, registers, interrupts }: ListingOptions) {
    this.#map = map;
    this.#data = { ...symbols?.names(0), code: undefined, registers };
    this.#external = symbols?.labels.filter(({ space, name }) => space === "xdata" && name) ?? [];
    for (const { space, address, comment } of symbols?.labels ?? []) {
      if (space === "code" && comment) this.comments.set(fromLinked(address), comment);
    }
    const taken = new Set<string>();
    const add = (place: number, name: string): void => {
      if (this.labels.has(place) || map.use[place] === USE.operand || !map.rom.has(place)) return;
      this.labels.set(place, taken.has(name) ? `${name}_${placeText(place)}` : name);
      taken.add(name);
    };
    for (const [place, name] of given) add(place, name);
    if (map.opAt(0)) add(0, "reset");
    for (const vector of map.vectors) {
      const source = interrupts?.find((it) => it.vector === vector)?.name.replace(/\W+/g, "_");
      add(vector, `vector_${source ?? hex(vector)}`);
    }
    for (const place of [...map.references.keys(), ...map.guessed]) {
      const prefix = prefixOf(map, place);
      if (prefix) add(place, `${prefix}_${placeText(place)}`);
    }
  }

  of(place: number): string {
    return this.labels.get(place) ?? placeText(place);
  }

  /** The user's name for an address of external RAM. */
  external(address: number): string | undefined {
    const label = this.#external.find((it) => address >= it.address && address < it.address + (it.size ?? 1));
    return label && (address === label.address ? label.name : `${label.name}+${address - label.address}`);
  }

  /** The operands of an instruction in Intel's notation, with names for all but addresses of code. */
  operands(op: Op): string[] {
    const { rom } = this.#map;
    const view = (this.#views[bankOf(op.offset)] ??= bankView(rom.bytes, bankOf(op.offset)));
    const texts = disassemble(view, addressOf(op.offset), this.#data).text.slice(op.mnemonic.length + 1);
    const external = this.#external.length > 0 && spaceOf(rom, op) === "xdata" && this.external(op.values[1]);
    return external ? ["DPTR", `#${external}`] : texts.split(",").filter(Boolean);
  }
}
