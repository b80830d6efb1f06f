/** Finds the remote control's pin, protocol and address, by which trials reach new code and then do something. */
import { REMOTE_PROTOCOLS, remoteEdges } from "@tv/chassis";
import { OPCODES } from "@tv/mcs51-core";
import type { Outcome, Stimulus } from "./bench.js";
import { commonest, effectsOf, signatureOf } from "./effects.js";
import type { Booted, Lab } from "./lab.js";

/** Time for a frame to be decoded, and for its key to show. */
const AFTER_SECONDS = { decoding: 0.05, acting: 0.25 };
/** Commands that differ in every bit between them, and are nobody's constants. */
const PROBES = [0x35, 0x1a, 0x2b];
const MOST_CANDIDATES = 3;

/** A remote control that the firmware heeds. */
export interface FoundRemote {
  readonly pin: string;
  readonly protocol: string;
  readonly address: number;
  readonly inverted?: true;
}

/** A way to send: which protocol, on which pin, and how. */
export interface Sender extends Omit<FoundRemote, "address"> {
  /** How long a key is down. */
  readonly seconds: number;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const reversed = (byte: number): number => range(8).reduce((sum, bit) => sum | (((byte >> bit) & 1) << (7 - bit)), 0);

class Search {
  readonly #lab: Lab;
  readonly #booted: Booted;
  readonly #sender: Sender;

  constructor(lab: Lab, booted: Booted, sender: Sender) {
    this.#lab = lab;
    this.#booted = booted;
    this.#sender = sender;
  }

  /** How much like a decoder's work the firmware's is: the code that a frame reaches, and whether its bits end up in RAM. */
  async promise(): Promise<{ reached: number; decodes: boolean }> {
    const { bench, code } = this.#booted;
    bench.forgetCode(code);
    const outcomes: Outcome[] = [];
    for (const command of PROBES) outcomes.push(await this.#send(0, command));
    const forms = [(byte: number) => byte, (byte: number) => ~byte, reversed, (byte: number) => ~reversed(byte)];
    const holds = (at: number): boolean =>
      forms.some((form) =>
        [0, 1, 2].some((shift) => outcomes.every(({ ram }, n) => ((form(ram[at]) >> shift) & 0x3f) === PROBES[n])),
      );
    return { reached: bench.code.size - code.size, decodes: range(outcomes[0].ram.length).some(holds) };
  }

  /** The address at which most commands do something, and how many do. */
  async best(): Promise<{ address: number; keys: number }> {
    const { addressBits, commandBits } = REMOTE_PROTOCOLS[this.#sender.protocol];
    await this.promise();
    const { code } = this.#booted.bench;
    // A decoder may look at the command before the address.
    const [command = PROBES[0]] = await this.#reaching(range(2 ** commandBits), (it) => this.#send(0, it));
    const among = (addresses: readonly number[]): Promise<number[]> =>
      this.#reaching(addresses, (it) => this.#send(it, command));
    let addresses = await among(range(Math.min(256, 2 ** addressBits)));
    if (addressBits > 8) {
      const withHighBytes = (low: number): number[] => range(2 ** (addressBits - 8)).map((high) => high * 256 + low);
      const [high] = await among(withHighBytes(addresses.at(0) ?? 0));
      const lows = high === undefined ? [] : await among(range(256).map((low) => (high & 0xff00) + low));
      const constants = this.#constantsIn([...code].filter((pc) => !this.#booted.code.has(pc)));
      const pairs = await among(
        constants.flatMap((a) => constants.map((b) => a * 256 + b)).filter((it) => it < 2 ** addressBits),
      );
      addresses = [...pairs, ...lows, ...(high === undefined ? [] : [high]), ...addresses];
    }
    let best = { address: 0, keys: 0 };
    for (const address of new Set([...addresses.slice(0, MOST_CANDIDATES), 0])) {
      const keys = await this.#countKeys(address, 2 ** commandBits);
      if (keys > best.keys) best = { address, keys };
      if (keys > 1) break;
    }
    return best;
  }

  #send(address: number, command: number, after = AFTER_SECONDS.decoding): Promise<Outcome> {
    const { pin, protocol, inverted, seconds } = this.#sender;
    const edges = remoteEdges(protocol, address, command, seconds);
    const stimulus: Stimulus = edges.map((at, index) => [
      at,
      ({ pins }) => pins.drive(pin, (index % 2 === 0) === !inverted ? 0 : 1),
    ]);
    // Every trial is as long as the longest frame makes it, so that they can be compared.
    const length = (remoteEdges(protocol, 0, 0, seconds).at(-1) ?? 0) * 1.2;
    return this.#lab.trial(this.#booted.bench, this.#booted.state, stimulus, [length + after]);
  }

  /** The values that reach new code, those that reach most first. */
  async #reaching(values: readonly number[], send: (value: number) => Promise<Outcome>): Promise<number[]> {
    const gains: [value: number, fresh: number][] = [];
    for (const value of values) gains.push([value, (await send(value)).fresh]);
    return gains
      .filter(([, fresh]) => fresh > 0)
      .sort((a, b) => b[1] - a[1])
      .map(([value]) => value);
  }

  /** The bytes that a decoder compares with, as they would be sent. */
  #constantsIn(instructions: readonly number[]): number[] {
    const code = this.#booted.bench.cpu.code();
    const constants = instructions.flatMap((place) => {
      const pc = place & 0xffff;
      const { mnemonic = "", operands = [] } = OPCODES[code[pc]] ?? {};
      const byte = code[pc + (operands[0] === "direct" ? 2 : 1)];
      return operands.includes("#data") && ["CJNE", "XRL", "SUBB", "MOV"].includes(mnemonic)
        ? [byte, reversed(byte)]
        : [];
    });
    return [...new Set(constants)].slice(-24);
  }

  async #countKeys(address: number, commands: number): Promise<number> {
    const outcomes: Outcome[] = [];
    for (const command of range(commands)) outcomes.push(await this.#send(address, command, AFTER_SECONDS.acting));
    const signatures = outcomes.map((outcome) => signatureOf(effectsOf(this.#booted.bench, outcome, outcomes[0])));
    return commands - commonest(signatures)[1];
  }
}

/** The pins, of some, on which pulses make the firmware run code that it otherwise does not. */
export async function heededPins(lab: Lab, { bench, state, code }: Booted, pins: readonly string[]): Promise<string[]> {
  const heeded: [pin: string, fresh: number][] = [];
  const pulses = (pin: string): Stimulus =>
    range(20).map((edge) => [edge * 0.0011 + Number(edge > 0) * 0.008, (tv) => tv.pins.drive(pin, edge % 2 ? 1 : 0)]);
  bench.forgetCode(code);
  await lab.trial(bench, state, [], [0.1]);
  const known = new Set(bench.code);
  for (const pin of pins) {
    const { fresh } = await lab.trial(bench, state, pulses(pin), [0.1]);
    if (fresh === 0) continue;
    heeded.push([pin, fresh]);
    bench.forgetCode(known);
  }
  return heeded.sort((a, b) => b[1] - a[1]).map(([pin]) => pin);
}

/** The first protocol whose commands end up in RAM, for firmware whose keys do nothing that can be seen. */
export async function decodedProtocol(
  lab: Lab,
  booted: Booted,
  pins: readonly string[],
  seconds: number,
): Promise<FoundRemote | undefined> {
  for (const pin of pins) {
    for (const protocol of Object.keys(REMOTE_PROTOCOLS)) {
      const { decodes } = await new Search(lab, booted, { pin, protocol, seconds }).promise();
      if (decodes) return { pin, protocol, address: 0 };
    }
  }
  return undefined;
}

/**
 * The remote control on one of some pins to which most commands do something.
 * @param thorough - Try even the protocols whose bits the firmware is not seen to collect.
 */
export async function findRemote(
  lab: Lab,
  booted: Booted,
  pins: readonly string[],
  way: Pick<Sender, "seconds" | "inverted">,
  thorough: boolean,
): Promise<FoundRemote | undefined> {
  const searches = [];
  for (const pin of pins) {
    for (const protocol of Object.keys(REMOTE_PROTOCOLS)) {
      lab.doing = `trying ${protocol} on ${pin}`;
      const search = new Search(lab, booted, { pin, protocol, ...way });
      searches.push({ pin, protocol, search, ...(await search.promise()) });
    }
  }
  const likely = searches.filter(({ decodes }) => decodes);
  const others = searches.filter(({ decodes }) => !decodes).sort((a, b) => b.reached - a.reached);
  let best: (FoundRemote & { keys: number }) | undefined;
  for (const { pin, protocol, search, decodes } of thorough ? [...likely, ...others.slice(0, 8)] : likely) {
    lab.doing = `looking for the ${protocol} address on ${pin}`;
    const { address, keys } = await search.best();
    if (keys > (best?.keys ?? 0)) best = { pin, protocol, address, keys, ...(way.inverted && { inverted: true }) };
    if (keys > (decodes ? 0 : 3)) break;
  }
  if (!best) return undefined;
  const { pin, protocol, address, inverted } = best;
  return { pin, protocol, address, ...(inverted && { inverted }) };
}
