/** The files that a visitor can take away. */
import { recordVcd } from "@tv/chassis";
import { InputError, type Unsubscribe } from "@tv/sim";
import type { Session } from "../session/session.js";

/** Some seconds of busy PWMs. */
const MOST_VCD_CHARACTERS = 64e6;
const VCD_PIECE = 4096;

export type DownloadKind = "screenshot" | "eeprom" | "snapshot" | "vcd";

const EXTENSIONS: Record<DownloadKind, string> = { screenshot: "png", eeprom: "eep", snapshot: "tvsnap", vcd: "vcd" };

export class Downloads {
  readonly #session: Session;
  #vcd: { pieces: Blob[]; lines: string[]; characters: number; end?: Unsubscribe } | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.onRebuilt(() => this.endVcd());
  }

  get vcd(): "none" | "recording" | "ready" {
    return this.#vcd ? (this.#vcd.end ? "recording" : "ready") : "none";
  }

  startVcd(): void {
    this.endVcd();
    const vcd = (this.#vcd = { pieces: [] as Blob[], lines: [] as string[], characters: 0 });
    const end = recordVcd(this.#session.machine, (text) => {
      vcd.characters += text.length;
      if (vcd.lines.push(text) === VCD_PIECE) vcd.pieces.push(new Blob([vcd.lines.splice(0).join("")]));
    });
    this.#vcd.end = end;
  }

  /** A dump's time only goes forwards, so call this before a rewind. */
  endVcd(): void {
    this.#vcd?.end?.();
    if (this.#vcd) this.#vcd.end = undefined;
  }

  /** Call it between runs. */
  endVcdIfFull(): void {
    if ((this.#vcd?.characters ?? 0) > MOST_VCD_CHARACTERS) this.endVcd();
  }

  async file(kind: DownloadKind): Promise<File> {
    const name = `${this.#session.machine.board.part.toLowerCase()}.${EXTENSIONS[kind]}`;
    return new File(kind === "vcd" ? this.#takeVcd() : [Uint8Array.from(await this.#bytes(kind))], name);
  }

  async #bytes(kind: DownloadKind): Promise<Uint8Array> {
    const { machine } = this.#session;
    if (kind === "snapshot") return this.#session.snapshot();
    if (kind === "screenshot") return (await import("@tv/video/png")).writePng(machine.screenshot());
    if (!machine.eeprom) throw new InputError("this set has no EEPROM");
    return machine.eeprom.bytes;
  }

  #takeVcd(): BlobPart[] {
    this.endVcd();
    const { pieces = [], lines = [] } = this.#vcd ?? {};
    this.#vcd = undefined;
    return [...pieces, lines.join("")];
  }
}
