/** I2C transfers as text, and text as transfers. Addresses are written as data sheets have them: 8 bits, in hex. */
import { unknownName, type Machine, type TracedDevice } from "@tv/chassis";
import type { I2cRequest, I2cTransfer } from "@tv/i2c";
import { hex, InputError, type AddressSpace, type RegisterInfo } from "@tv/sim";
import { ambiguousName } from "./registers.js";

const MOST_READ = 4096;

const bytesText = (bytes: readonly number[]): string => bytes.map((byte) => hex(byte)).join(" ");

type Field = RegisterInfo["fields"][number];
type NamedBits = Pick<Field, "name" | "mask" | "shift"> & { readonly address: number };

/** A field whose name other registers use too goes by its register's: `VOLUME` if it is alone there, else `PEAKING_A`. */
function ownName({ name }: Field, register: RegisterInfo, registers: readonly RegisterInfo[]): string {
  if (!registers.some((other) => other !== register && other.fields.some((it) => it.name === name))) return name;
  return register.fields.length === 1 ? register.name : `${register.name}_${name}`;
}

/** Turns the transfers of one bus, in their order, into lines such as `8A 2A <- IE2=1 CL=12` and `A1 -> 00 FF`. */
export class I2cNamer {
  readonly #devices: readonly TracedDevice[];
  /** The last byte seen for each register. */
  readonly #seen = new Map<RegisterInfo, number>();

  /** @param devices - As `machine.i2c.devices` has them. */
  constructor(devices: readonly TracedDevice[]) {
    this.#devices = devices;
  }

  /** A line for each register of a known device, with the fields that are not 0 or have changed; else one line. */
  lines(transfer: I2cTransfer): string[] {
    const name = this.#devices.find(({ address }) => address === transfer.address)?.name;
    return this.#lines(transfer).map((line) => (name ? `${line}  (${name})` : line));
  }

  #lines({ address, reading, addressAcknowledged, bytes, acknowledges }: I2cTransfer): string[] {
    const first = hex(2 * address + Number(reading));
    if (!addressAcknowledged) return [`${first} not acknowledged`];
    const arrow = reading ? "->" : "<-";
    const refused = !reading && acknowledges.includes(false) ? " not acknowledged" : "";
    const device = this.#devices.find((it) => it.address === address);
    const space = reading ? device?.status : device?.control;
    const [start, ...data] = reading ? [0, ...bytes] : bytes;
    if (!space || refused || data.length === 0) {
      return [bytes.length > 0 ? `${first} ${arrow} ${bytesText(bytes)}${refused}` : `${first} acknowledged`];
    }
    const { registers } = space;
    return data.map((byte, index) => {
      const subaddress = (start + index) & 0xff;
      const register = registers.find((it) => it.address === subaddress);
      return `${first} ${hex(subaddress)} ${arrow} ${register ? this.#fields(register, registers, byte) : hex(byte)}`;
    });
  }

  #fields(register: RegisterInfo, registers: readonly RegisterInfo[], byte: number): string {
    const { name, fields } = register;
    if (fields.length === 0) return `${name}=${byte}`;
    const notable = byte | (this.#seen.get(register) ?? 0);
    this.#seen.set(register, byte);
    const shown = fields.filter(({ mask }) => notable & mask);
    const texts = (shown.length > 0 ? shown : fields).map(
      (it) => `${ownName(it, register, registers)}=${(byte & it.mask) >> it.shift}`,
    );
    const reserved = fields.reduce((rest, { mask }) => rest & ~mask, byte);
    return [...texts, ...(reserved ? [`reserved=${hex(reserved)}H`] : [])].join(" ");
  }
}

function byteIn(word: string): number {
  const digits = /^(?:0x)?0?([\da-f]{1,2})h?$/i.exec(word);
  if (!digits) throw new InputError(`"${word}" is no byte in hex`);
  return parseInt(digits[1], 16);
}

/** The bits that a name stands for: a field by its own name or with its register's, or a whole register. */
function bitsNamed(name: string, { registers }: AddressSpace): NamedBits {
  const known = registers.flatMap((register): (NamedBits & { spellings: string[] })[] => {
    const { address, fields } = register;
    const named = fields.map((field) => {
      const own = ownName(field, register, registers);
      return { ...field, address, name: own, spellings: [own, field.name, `${register.name}_${field.name}`] };
    });
    if (named.some((it) => it.name === register.name)) return named;
    return [...named, { name: register.name, address, mask: 0xff, shift: 0, spellings: [register.name] }];
  });
  const wanted = name.toUpperCase().replace(".", "_");
  const found = known.filter(({ spellings }) => spellings.some((it) => it.toUpperCase() === wanted));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : known).map((it) => it.name);
  throw found.length > 0 ? ambiguousName(name, names) : unknownName("field", name, names);
}

/** A write for each register that has one of the fields, with its other bits as they stand. */
function fieldWrites(settings: readonly string[], space: AddressSpace): number[][] {
  const bytes = new Map<number, number>();
  for (const setting of settings) {
    const [name, digits = ""] = setting.split("=");
    const field = bitsNamed(name, space);
    const { address, mask, shift } = field;
    const value = digits === "" ? NaN : Number(digits);
    if (!(Number.isInteger(value) && value >= 0 && value <= mask >> shift)) {
      throw new InputError(`${field.name} takes a number from 0 to ${mask >> shift}`);
    }
    bytes.set(address, ((bytes.get(address) ?? space.peek(address)) & ~mask) | (value << shift));
  }
  return [...bytes];
}

/** The requests for `8A 2A 4C` (bytes), `8A IE2=1 CL=12` (fields of a known device) or `A0 10 read 4`. */
export function parseInjection(text: string, devices: readonly TracedDevice[]): I2cRequest[] {
  const [first, ...words] = text.trim().split(/[\s,]+/);
  if (first === "") throw new InputError('give an address and bytes in hex, such as "A0 10 FF"');
  const address = byteIn(first) >> 1;
  if (words.some((word) => word.includes("="))) {
    const device = devices.find((it) => it.address === address);
    if (!device) throw new InputError(`the device at ${first} has no named bits; give its bytes in hex`);
    return fieldWrites(words, device.control).map((write) => ({ address, write }));
  }
  const reads = words.at(-2)?.toLowerCase() === "read";
  const read = reads ? Number(words.splice(-2)[1]) : 0;
  if (reads && !(Number.isInteger(read) && read > 0 && read <= MOST_READ)) {
    throw new InputError(`read takes a count from 1 to ${MOST_READ}`);
  }
  if (!reads && byteIn(first) % 2 === 1) throw new InputError(`${first} is a read address; add a count, as "read 4"`);
  return [{ address, write: words.map(byteIn), read }];
}

/**
 * Checks an injection, and gives the function that queues it: on the first of the set's buses that has a device at its
 * address, or else on the first of all.
 */
export function injector({ buses, board }: Machine, text: string): () => void {
  if (buses.length === 0) throw new InputError(`the ${board.part} has no I2C bus`);
  const devices = buses.flatMap((bus) => bus.devices);
  const [{ address }] = parseInjection(text, devices);
  const has = (bus: (typeof buses)[number]): boolean =>
    bus.addresses.has(address) || bus.devices.some((it) => it.address === address);
  const { master } = buses.find(has) ?? buses[0];
  // It is read again at its time, since the bits that it does not name are taken as they are then.
  return () => parseInjection(text, devices).forEach((request) => master.send(request));
}

/**
 * Picks transfers by `8A` (any with that device), `8B` (its reads), `8A 2A` (a write that reaches that subaddress) or
 * `8A VOLUME` (the same, by the name of a register or a field).
 */
export function transferFilter(text: string, devices: readonly TracedDevice[]): (transfer: I2cTransfer) => boolean {
  const [first, second, extra] = text.trim().split(/[\s,]+/) as (string | undefined)[];
  if (!first || extra) throw new InputError('give an I2C address in hex, and any subaddress, as "i2c 8A 2A"');
  const byte = byteIn(first);
  if (second === undefined) return ({ address, reading }) => address === byte >> 1 && (reading || byte % 2 === 0);
  const device = devices.find((it) => it.address === byte >> 1);
  const named = device && !/^((0x)?0?[\da-f]{1,2}h?|\d.*)$/i.test(second);
  const wanted = named ? bitsNamed(second, device.control).address : byteIn(second);
  return ({ address, reading, bytes }) =>
    address === byte >> 1 && !reading && wanted >= bytes[0] && wanted < bytes[0] + Math.max(1, bytes.length - 1);
}
