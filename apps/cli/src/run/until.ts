import { InputError } from "@tv/sim";

/** The address that `--until` names. */
export function untilAddress(text: string): number {
  if (/^0x[\da-f]{1,4}$/i.test(text)) return Number(text);
  throw new InputError(`--until: "${text}" is no address from 0x0 to 0xFFFF`);
}
