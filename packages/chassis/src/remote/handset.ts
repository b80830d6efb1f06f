/** A remote control's keys: from a name, or any `ADDRESS:COMMAND`, to what is sent. */
import { InputError } from "@tv/sim";
import type { RawCode, RemoteDescription, SetNumber } from "../set/description.js";
import { at, lookUp } from "../set/set-error.js";
import { edgesOf, encode, PROTOCOLS, type Protocol, type Pulses } from "./protocols.js";

/** All that one press can send. */
interface Burst {
  readonly frame: Pulses;
  readonly repeat: Pulses;
  readonly period: number;
  readonly frames: number;
}

/** What a key sends, with its toggle bit. */
export type Code = (toggle: boolean) => Burst;

const NUMBER = String.raw`(0x[\da-f]+|\d+)`;
const CODE = new RegExp(`^(?:${NUMBER}:)?${NUMBER}$`, "i");

export const isCode = (text: string): boolean => text.includes(":") && CODE.test(text);

const signed = (lengths: readonly number[]): Pulses => lengths.map((length, index) => (index % 2 ? -length : length));

function rawCode({ frame, toggled = frame, repeat, period, frames = 1 }: RawCode): Code {
  return (toggle) => {
    const sent = toggle ? frame : toggled;
    return { frame: signed(sent), repeat: signed(repeat ?? sent), period, frames: Number(frames) };
  };
}

export class Handset {
  /** By name, in lower case. */
  readonly keys = new Map<string, Code>();
  readonly #protocolName: string;
  readonly #protocol: Protocol;
  readonly #address: number;

  constructor({ protocol = "rc5", address = 0, keys = {} }: RemoteDescription) {
    [this.#protocolName, this.#protocol] = at(["remote", "protocol"], () => lookUp("protocol", protocol, PROTOCOLS));
    this.#address = Number(address);
    at(["remote", "address"], () => this.code(0));
    for (const [name, key] of Object.entries(keys)) {
      const code = at(["remote", "keys", name], () => (typeof key === "object" ? rawCode(key) : this.code(key)));
      this.keys.set(name.toLowerCase(), code);
    }
  }

  /** A command at the handset's address, or `ADDRESS:COMMAND`. */
  code(text: SetNumber): Code {
    const protocol = this.#protocol;
    const parts = CODE.exec(String(text));
    if (!parts) throw new InputError(`"${text}" is neither a command nor ADDRESS:COMMAND`);
    const [address, command] = [Number(parts[1] ?? this.#address), Number(parts[2])];
    const [addresses, commands] = [2 ** protocol.addressBits, 2 ** protocol.commandBits];
    if (address >= addresses || command >= commands) {
      const limits = `addresses go up to ${addresses - 1}, and commands to ${commands - 1}`;
      const wider = this.#protocolName === "nec" && address >= addresses ? "; nec-extended has 16-bit addresses" : "";
      throw new InputError(`"${address}:${command}" is no ${this.#protocolName} code: ${limits}${wider}`);
    }
    return (toggle) => {
      const frame = encode(protocol, protocol.bits(address, command, Number(toggle)));
      return { frame, repeat: protocol.repeat ?? frame, period: protocol.period, frames: protocol.frames ?? 1 };
    };
  }
}

/** When the carrier comes on and goes off in turn, in seconds, for a key of a protocol that is down for a time. */
export function remoteEdges(protocol: string, address: number, command: number, seconds = 0): number[] {
  const { frame, repeat, period, frames } = new Handset({ protocol, address }).code(command)(true);
  const count = Math.max(frames, Math.ceil((seconds * 1e6) / period));
  const edges = Array.from({ length: count }, (_, n) =>
    edgesOf(n > 0 ? repeat : frame).map((edge) => edge + n * period),
  );
  return edges.flat().map((microseconds) => microseconds / 1e6);
}
