/**
 * A LIRC configuration file as a remote control's keys (lircd.conf(5)): pulse-coded, biphase, RC-MM and raw codes.
 * Not read: the Grundig, B&O, XMP and serial codings, and `toggle_mask`.
 */
import { InputError, textLines } from "@tv/sim";
import { edgesOf, type Pulses } from "../remote/protocols.js";
import type { RawCode } from "../set/description.js";

const OTHER_CODINGS = ["GRUNDIG", "BO", "XMP", "SERIAL"];
const MOST_BITS = 256;
/** For a file that gives none, in microseconds. */
const USUAL_GAP = 100_000;

/** What stands between `begin remote` and `end remote`. */
interface Section {
  readonly line: number;
  readonly flags: Set<string>;
  readonly values: Map<string, bigint[]>;
  readonly keys: { name: string; raw: boolean; numbers: bigint[] }[];
}

function numberIn(word: string, line: number): bigint {
  if (!/^(0x[\da-f]{1,64}|\d{1,20})$/i.test(word))
    throw new InputError(`"${word.slice(0, 40)}" is no number`, { line });
  return BigInt(/^0[0-7]+$/.test(word) ? `0o${word}` : word);
}

function sectionsOf(file: Uint8Array | string): Section[] {
  const sections: Section[] = [];
  let inside = "";
  textLines(file).forEach((text, index) => {
    const line = index + 1;
    const [first, ...rest] = text
      .replace(/(^|\s)#.*/, "")
      .trim()
      .split(/\s+/);
    const word = first.toLowerCase();
    const numbers = (words: string[]): bigint[] => words.map((each) => numberIn(each, line));
    if (word === "") return;
    if ((word === "begin" || word === "end") && /^(remote|codes|raw_codes)$/i.test(rest[0])) {
      const block = rest[0].toLowerCase();
      inside = word === "begin" ? block : block === "remote" ? "" : "remote";
      if (word === "begin" && block === "remote")
        sections.push({ line, flags: new Set(), values: new Map(), keys: [] });
      return;
    }
    const section = sections.at(-1);
    if (!section || inside === "") return;
    const { keys, flags, values } = section;
    if (inside === "codes") keys.push({ name: first, raw: false, numbers: numbers(rest) });
    else if (inside === "raw_codes" && word === "name") keys.push({ name: rest.join("_"), raw: true, numbers: [] });
    else if (inside === "raw_codes") keys.at(-1)?.numbers.push(...numbers([first, ...rest]));
    else if (word === "flags") for (const flag of rest.join("").toUpperCase().split("|")) flags.add(flag);
    else if (!["name", "driver", "serial_mode"].includes(word)) values.set(word, numbers(rest));
  });
  return sections;
}

/** Carrier and silence in turn, from the first carrier to the last. */
function lengthsOf(pulses: Pulses): number[] {
  const edges = edgesOf(pulses);
  return edges.slice(1).map((edge, index) => edge - edges[index]);
}

const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);

/** Turns the codes of one section into pulses. */
class Encoder {
  readonly #section: Section;
  readonly #sizes: number[];
  readonly #toggleMask: bigint;
  readonly #wideMask: bigint;

  constructor(section: Section) {
    this.#section = section;
    this.#sizes = ["pre_data_bits", "bits", "post_data_bits"].map((name) => this.#number(name));
    const size = sum(this.#sizes);
    if (size > MOST_BITS) throw new InputError(`a code has more than ${MOST_BITS} bits`, section);
    const toggleBit = this.#number("toggle_bit") || this.#number("repeat_bit");
    this.#toggleMask = this.#value("toggle_bit_mask") || (toggleBit ? 1n << BigInt(size - toggleBit) : 0n);
    this.#wideMask = this.#value("rc6_mask") || (this.#has("RC6") && toggleBit ? this.#toggleMask : 0n);
  }

  key({ raw, numbers }: Section["keys"][number]): RawCode {
    const gap = this.#number("gap") || USUAL_GAP;
    const periodOf = (lengths: number[]): number =>
      this.#has("CONST_LENGTH") ? Math.max(gap, sum(lengths) + 1) : sum(lengths) + gap;
    // A key with several codes sends them one after another.
    const sent = (flip: bigint, repeated: boolean): number[] =>
      numbers
        .map((code) => lengthsOf(this.#frame(code, flip, repeated)))
        .flatMap((lengths) => [...lengths, periodOf(lengths) - sum(lengths)]);
    const once = raw ? lengthsOf(numbers.map((length, index) => Number(length) * (index % 2 ? -1 : 1))) : [];
    const whole = raw ? [...once, periodOf(once) - sum(once)] : sent(0n, false);
    const repeatMask = this.#value("repeat_mask");
    const changesOnRepeat = repeatMask || this.#has("NO_HEAD_REP") || this.#has("NO_FOOT_REP");
    const repeat = this.#repeat() ?? (!raw && changesOnRepeat ? sent(repeatMask, true).slice(0, -1) : undefined);
    return {
      frame: whole.slice(0, -1),
      ...(!raw && this.#toggleMask && { toggled: sent(this.#toggleMask, false).slice(0, -1) }),
      ...(repeat && { repeat }),
      period: sum(whole),
      frames: Math.min(this.#number("min_repeat") + 1, 0xff),
    };
  }

  #has(flag: string): boolean {
    return this.#section.flags.has(flag);
  }

  #value(name: string, index = 0): bigint {
    return this.#section.values.get(name)?.[index] ?? 0n;
  }

  #number(name: string, index = 0): number {
    return Number(this.#value(name, index));
  }

  /** Carrier and then silence, if both are given. */
  #pair(name: string): number[] {
    const [pulse, space] = [this.#number(name), this.#number(name, 1)];
    return pulse && space ? [pulse, -space] : [];
  }

  #repeat(): number[] | undefined {
    if (this.#pair("repeat").length === 0) return undefined;
    const header = this.#has("REPEAT_HEADER") ? this.#pair("header") : [];
    return lengthsOf([...header, this.#number("plead"), ...this.#pair("repeat"), this.#number("ptrail")]);
  }

  #frame(code: bigint, flip: bigint, repeated: boolean): Pulses {
    let below = sum(this.#sizes);
    const [pre, data, post] = [this.#value("pre_data"), code, this.#value("post_data")].map((value, part) => {
      const size = this.#sizes[part];
      const bits = Array.from({ length: size }, (_, index) => {
        const place = BigInt(--below);
        const bit = (value >> BigInt(this.#has("REVERSE") ? index : size - 1 - index)) ^ (flip >> place);
        return { one: (bit & 1n) === 1n, wide: ((this.#wideMask >> place) & 1n) === 1n };
      });
      if (!this.#has("RCMM"))
        return bits.flatMap(({ one, wide }) => this.#bit(one).map((time) => (wide ? 2 * time : time)));
      const symbols = [
        ["zero", "one"],
        ["two", "three"],
      ];
      return bits.flatMap(({ one }, index) =>
        index % 2 ? this.#pair(symbols[Number(bits[index - 1].one)][Number(one)]) : [],
      );
    });
    return [
      ...(repeated && this.#has("NO_HEAD_REP") ? [] : this.#pair("header")),
      this.#number("plead"),
      ...(pre.length > 0 ? [...pre, ...this.#pair("pre")] : []),
      ...data,
      ...(post.length > 0 ? [...this.#pair("post"), ...post] : []),
      this.#number("ptrail"),
      ...(repeated && this.#has("NO_FOOT_REP") ? [] : this.#pair("foot").reverse()),
    ];
  }

  #bit(one: boolean): number[] {
    const name = one ? "one" : "zero";
    const halves = [this.#number(name), -this.#number(name, 1)];
    const biphase = this.#has("RC5") || this.#has("SHIFT_ENC") || this.#has("RC6");
    return (biphase ? one : this.#has("SPACE_FIRST")) ? halves.reverse() : halves;
  }
}

/**
 * The keys of every remote control in a file; of two with one name, the first.
 * @param warn - Hears of what is left out.
 */
export function readLirc(
  file: Uint8Array | string,
  warn: (message: string) => void = () => {},
): Record<string, RawCode> {
  const sections = sectionsOf(file);
  if (sections.length === 0) throw new InputError('it has no "begin remote", so it is no LIRC remote control');
  const keys = new Map<string, RawCode>();
  for (const section of sections) {
    const other = OTHER_CODINGS.find((coding) => section.flags.has(coding));
    if (other) throw new InputError(`the ${other} coding is not read; record the keys with irrecord --force`, section);
    if (section.values.get("toggle_mask")?.[0]) warn(`line ${section.line}: its toggle_mask is left out`);
    const encoder = new Encoder(section);
    for (const key of section.keys) {
      const code = encoder.key(key);
      if (code.frame.length === 0)
        throw new InputError(
          `"${key.name}" has no pulse lengths; the file is for a receiver that decodes by itself`,
          section,
        );
      const name = key.name.toLowerCase();
      if (keys.has(name)) warn(`line ${section.line}: "${key.name}" is named twice; the first is used`);
      else keys.set(name, code);
    }
  }
  if (keys.size === 0) throw new InputError("it has no keys");
  return Object.fromEntries(keys);
}
