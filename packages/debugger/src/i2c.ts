/** I2C transfers as text, and text as transfers. Addresses are written as data sheets have them: 8 bits, in hex. */
import { unknownName, type TracedDevice } from "@tv/chassis";
import type { I2cRequest, I2cTransfer } from "@tv/i2c";
import { hex, InputError, type AddressSpace, type RegisterInfo } from "@tv/sim";

const MOST_READ = 4096;

const bytesText = (bytes: readonly number[]): string => bytes.map((byte) => hex(byte)).join(" ");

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
  lines({ address, reading, addressAcknowledged, bytes, acknowledges }: I2cTransfer): string[] {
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
      return `${first} ${hex(subaddress)} ${arrow} ${register ? this.#fields(register, byte) : hex(byte)}`;
    });
  }

  #fields(register: RegisterInfo, byte: number): string {
    const { name, fields } = register;
    if (fields.length === 0) return `${name}=${byte}`;
    const notable = byte | (this.#seen.get(register) ?? 0);
    this.#seen.set(register, byte);
    const shown = fields.filter(({ mask }) => notable & mask);
    const texts = (shown.length > 0 ? shown : fields).map((it) => `${it.name}=${(byte & it.mask) >> it.shift}`);
    const reserved = fields.reduce((rest, { mask }) => rest & ~mask, byte);
    return [...texts, ...(reserved ? [`reserved=${hex(reserved)}H`] : [])].join(" ");
  }
}

function byteIn(word: string): number {
  const digits = /^(?:0x)?0?([\da-f]{1,2})h?$/i.exec(word);
  if (!digits) throw new InputError(`"${word}" is no byte in hex`);
  return parseInt(digits[1], 16);
}

/** A write for each register that has one of the fields, with its other bits as they stand. */
function fieldWrites(settings: readonly string[], space: AddressSpace): number[][] {
  const known = space.registers.flatMap(({ name, address, fields }) =>
    (fields.length > 0 ? fields : [{ name, mask: 0xff, shift: 0 }]).map((field) => ({ ...field, address })),
  );
  const bytes = new Map<number, number>();
  for (const setting of settings) {
    const [name, digits = ""] = setting.split("=");
    const field = known.find((it) => it.name.toUpperCase() === name.toUpperCase());
    if (!field)
      throw unknownName(
        "field",
        name,
        known.map((it) => it.name),
      );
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
