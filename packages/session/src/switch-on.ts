/** Builds a set from its contents: from power-on, or from a snapshot. */
import { Machine, type Board, type MachineOptions, type SetDescription } from "@tv/chassis";
import { readFirmware } from "@tv/mcs51-core";
import { InputError, onFile } from "@tv/sim";
import type { VideoSignal } from "@tv/video";
import { checkedSet, type Contents, type LoadedSnapshot } from "./contents.js";
import { BLANK, EepromStore, readEeprom } from "./eeprom.js";
import { checkNeeds, meets } from "./needs.js";
import { note, warning, type Notify } from "./notices.js";
import { checkReception } from "./reception.js";
import { ROLES, type Role } from "./roles.js";

/** What can be chosen of a set beside its part and its files. */
export interface SetOptions extends Pick<MachineOptions, "crystalHz" | "boardOptions" | "slicer" | "strict"> {
  /** What is on the chip's pins. Each of its members overrides a set file's. */
  readonly set?: SetDescription;
  /** The terminal's rate; by default the set's, or else the UART's own. */
  readonly baud?: number;
  readonly notify?: Notify;
  /** What messages call these where the fault is not in one file, such as `--firmware` for a part with no CPU. */
  readonly names?: Readonly<Partial<Record<Role | "crystal" | "option" | "baud", string>>>;
}

/** A set that is switched on. */
export interface TelevisionSet {
  readonly tv: Machine;
  readonly contents: Contents;
  /** What its snapshots remember of how it was made and run. */
  readonly labels: Record<string, string>;
  /** Gives the image to store of its settings memory, if it has one. */
  readonly eeprom?: EepromStore;
  /** The snapshot file of the set as it stands. */
  readonly snapshot: () => Promise<Uint8Array>;
}

type Named = readonly [name: string | undefined, options: MachineOptions];

const nameOf = (files: readonly ({ name: string } | undefined)[] = []): string | undefined =>
  files.flatMap((file) => file?.name ?? []).join(", ") || undefined;
const same = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
  a.length === b?.length && a.every((byte, at) => byte === b[at]);

/** The bundled firmware stays one text, by which a debugger knows it again in a snapshot. */
function imageOf({ firmware }: Contents): MachineOptions["firmware"] {
  const files = firmware?.map(({ bytes }) => bytes);
  return files?.length === 1 && typeof files[0] === "string" ? files[0] : files;
}

function signalsOf({ channels = [], av, pages }: Contents, options: SetOptions): MachineOptions {
  const input = channels.flatMap((channel) => channel?.signal ?? []);
  return {
    input: input.length > 0 ? input : undefined,
    av: av?.signal,
    files: pages?.map(({ bytes }) => bytes),
    notify: (message) => options.notify?.(warning([nameOf(pages), message].filter(Boolean).join(": "))),
    slicer: options.slicer ?? [...channels, av].find((channel) => channel?.slicer)?.slicer,
    strict: options.strict,
  };
}

function wiringOf({ description }: Contents, { set, baud }: SetOptions): SetDescription | undefined {
  const wiring = (description ?? set) && { ...description?.set, ...set };
  return baud === undefined ? wiring : { ...wiring, serial: { ...wiring?.serial, baud } };
}

/** A board reads its files as it is wired. When that fails, each is tried alone to find which is at fault. */
function powerOn(board: Board, contents: Contents, options: SetOptions): Machine {
  const { firmware, characterRom, channels = [], pages = [] } = contents;
  const common = { crystalHz: options.crystalHz, boardOptions: options.boardOptions, set: wiringOf(contents, options) };
  const roms = { firmware: imageOf(contents), characterRom: characterRom?.bytes };
  try {
    return new Machine(board, { ...common, ...roms, ...signalsOf(contents, options) });
  } catch (error) {
    const bare = checkedSet(board, contents.description, { ...common, set: wiringOf(contents, { set: options.set }) });
    if (options.baud !== undefined) checkNeeds(bare, { serial: options.names?.baud ?? "a baud rate" });
    const suspects: Named[] = [
      [nameOf(firmware), { firmware: roms.firmware }],
      [characterRom?.name, { characterRom: roms.characterRom }],
      ...channels.map((channel): Named => [channel?.name, { input: channel?.signal }]),
      ...pages.map(({ name, bytes }): Named => [name, { files: [bytes] }]),
    ];
    for (const [name, alone] of suspects) {
      const wire = (): Machine => new Machine(board, { ...common, ...alone });
      void (name === undefined ? wire() : onFile(name, wire));
    }
    throw error;
  }
}

/** A snapshot has its own firmware, character ROM, crystal and options. Any that is given too must be the same. */
function checkAgreement({ saved }: LoadedSnapshot, contents: Contents, options: SetOptions): void {
  const { firmware, characterRom } = contents;
  const { crystalHz = saved.crystalHz, boardOptions = {}, names = {} } = options;
  const image = firmware && onFile(nameOf(firmware) ?? "", () => readFirmware(firmware.map(({ bytes }) => bytes)));
  const differences = [
    [names.firmware ?? "firmware", image && !same(image, readFirmware(saved.firmware))],
    [names.characterRom ?? "character ROM", characterRom && !same(characterRom.bytes, saved.characterRom)],
    [names.crystal ?? "crystal", crystalHz !== saved.crystalHz],
    [names.option ?? "option", Object.entries(boardOptions).some(([it, value]) => value !== saved.boardOptions?.[it])],
  ] as const;
  for (const [name, differs] of differences) {
    if (differs) throw new InputError(`the snapshot was made with another ${name}; leave that out, as it has its own`);
  }
}

/** A snapshot has its own set too. */
function checkSameWiring(tv: Machine, contents: Contents, options: SetOptions): void {
  const { description } = contents;
  const { baud, set, crystalHz, boardOptions, names = {} } = options;
  const refuse = (name: string): never => {
    throw new InputError(`the snapshot was made with another ${name}; leave that out, as it has its own`);
  };
  if (baud !== undefined && baud !== tv.terminal?.baud) refuse(names.baud ?? "baud rate");
  if (!description && !set) return;
  const given = checkedSet(tv.board, description, { crystalHz, boardOptions, set: wiringOf(contents, options) });
  const textOf = (it: Machine): string => JSON.stringify([it.set, it.circuit.clock.hz, it.boardOptions]);
  if (textOf(given) !== textOf(tv)) refuse(description ? `set than ${description.name}` : "set");
}

function resume(board: Board, snapshot: LoadedSnapshot, contents: Contents, options: SetOptions): Machine {
  return onFile(snapshot.name, () => {
    checkAgreement(snapshot, contents, options);
    const tv = snapshot.resume(board, signalsOf(contents, options));
    checkSameWiring(tv, contents, options);
    return tv;
  });
}

function checkUses(tv: Machine, contents: Contents, { names = {}, crystalHz, notify }: SetOptions): void {
  const { firmware, characterRom, channels = [], av, pages = [], eeprom, serial, symbols } = contents;
  const given = {
    firmware: nameOf(firmware),
    characterRom: characterRom?.name,
    input: nameOf([...channels.filter((channel) => channel?.kind), ...pages]),
    av: av?.kind && av.name,
    eeprom: eeprom instanceof Uint8Array ? undefined : eeprom?.name,
    serial: serial?.name,
    symbols: nameOf(symbols),
    crystal: crystalHz === undefined ? undefined : "the crystal",
  };
  const asked = Object.entries(given).map(([need, name]) => [need, name && (names[need as Role] ?? name)] as const);
  checkNeeds(tv, Object.fromEntries(asked), notify);
}

function loadEeprom({ eeprom: memory }: Machine, { eeprom }: Contents): EepromStore | undefined {
  if (!memory || !eeprom) return memory && new EepromStore(memory.bytes);
  const { length } = memory.bytes;
  const image = eeprom instanceof Uint8Array ? eeprom.subarray(0, length) : readEeprom(eeprom, length);
  if (image.length > 0) memory.bytes.fill(BLANK).set(image);
  return new EepromStore(memory.bytes, image);
}

/** Puts other channels on a set's aerial, also while it plays. One that is left out is empty. */
export function tuneTo({ tuner }: Machine, channels: NonNullable<Contents["channels"]>): void {
  tuner.channels = channels.map((channel) => channel?.signal) as VideoSignal[];
}

/** Switches a set on with these contents and no others. Whatever does not fit the part is an `InputError`. */
export function switchOn(board: Board, contents: Contents, options: SetOptions = {}): TelevisionSet {
  const { snapshot, channels = [], pages = [], serial } = contents;
  const tv = snapshot ? resume(board, snapshot, contents, options) : powerOn(board, contents, options);
  if (channels.includes(undefined)) tuneTo(tv, channels);
  checkUses(tv, contents, options);
  const received = [...(meets(tv, "input") ? channels : []), meets(tv, "av") ? contents.av : undefined];
  for (const channel of received) if (channel) checkReception(tv, channel, options.notify);
  const eeprom = loadEeprom(tv, contents);
  if (serial) tv.terminal?.send(serial.bytes);

  const labels = { ...snapshot?.saved.labels };
  if (pages.length > 0 || channels.some((channel) => channel?.kind)) labels.input = "files";
  else if (snapshot && labels.input === "files") {
    const input = options.names?.input ?? `${ROLES.input} from a file`;
    options.notify?.(note(`${snapshot.name}: it was saved with ${input}; give that again for its signal`));
  }
  const save = async (): Promise<Uint8Array> => (await import("@tv/chassis/snapshot-file")).writeSnapshot(tv, labels);
  return { tv, contents, labels, eeprom, snapshot: save };
}
