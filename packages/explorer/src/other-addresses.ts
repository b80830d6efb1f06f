/** Finds the codes that firmware takes at another address than its handset's, as a service remote control sends. */
import type { Outcome } from "./bench.js";
import { commonest, effectsOf, signatureOf } from "./effects.js";
import { Keyboard, MOMENTS, type FoundKey } from "./keys.js";
import type { Booted, Lab } from "./lab.js";

const DECODING_SECONDS = 0.1;
const MOST_PROBES = 4;
const MOST_ADDRESSES = 3;

/**
 * @param addressBits - Of a wider address than 8 bits, each byte is varied alone.
 * @param probes - Commands that reach code of their own but do nothing, and so may be waiting for another address.
 */
export async function findOtherAddresses(
  lab: Lab,
  { bench, state }: Booted,
  usual: Keyboard,
  addressBits: number,
  probes: readonly number[],
): Promise<FoundKey[]> {
  lab.doing = "trying other addresses";
  const at = (address: number): Keyboard => new Keyboard(address, usual.count, usual.seconds);
  const bytes = Array.from({ length: 256 }, (_, byte) => [
    (usual.address & 0xff00) | byte,
    (byte << 8) | (usual.address & 0xff),
  ]);
  const others = [...new Set(bytes.flat())].filter(
    (address) => address < 2 ** addressBits && address !== usual.address,
  );
  const reaching = new Map<number, number>();
  for (const command of [usual.count - 2, ...probes.slice(0, MOST_PROBES)]) {
    for (const address of others) {
      const { fresh } = await lab.trial(bench, state, at(address).press(command), [usual.seconds + DECODING_SECONDS]);
      if (fresh > 0) reaching.set(address, fresh + (reaching.get(address) ?? 0));
    }
  }

  const keys: FoundKey[] = [];
  // The first wrong address reaches the code that turns it away, so it is always among these.
  for (const [address] of [...reaching].sort((a, b) => b[1] - a[1]).slice(0, MOST_ADDRESSES)) {
    const outcomes: Outcome[] = [];
    for (const command of usual.commands)
      outcomes.push(await lab.trial(bench, state, at(address).press(command), MOMENTS.quick));
    const signatures = outcomes.map((outcome) => signatureOf(effectsOf(bench, outcome, outcomes[0])));
    const [usualSignature] = commonest(signatures);
    const inert = await lab.trial(
      bench,
      state,
      at(address).press(signatures.indexOf(usualSignature ?? "")),
      MOMENTS.full,
    );
    for (const command of usual.commands.filter((it) => signatures[it] !== usualSignature)) {
      const effectsAt = async (keyboard: Keyboard): Promise<FoundKey["effects"]> =>
        effectsOf(bench, await lab.trial(bench, state, keyboard.press(command), MOMENTS.full), inert);
      const effects = await effectsAt(at(address));
      if (effects.length > 0 && signatureOf(effects) !== signatureOf(await effectsAt(usual)))
        keys.push({ address, command, after: [], effects });
    }
  }
  return keys;
}
