/** The chance that a line is exact, for the slicers that decide one bit at a time and so have only its noise to go by. */
import { codingOf, countBreaches, isFlat, isMeantToKeep } from "./packet-codes.js";

/** With less noise than this, where a bit is ±1, less than one bit in 10^9 is wrong. */
export const OPEN_EYE_NOISE = 0.026;

/** Noise is not all that can spoil a line, so only an open eye gives more. */
const MOST_CONFIDENCE = 0.9999;

/** The share of packets that are sent with a breach of their codes. */
const SENT_BREACHES = 0.002;

/** The chance that Gaussian noise of a given power turns a bit, after Börjesson and Sundberg's bound on the tail. */
function bitErrorRate(noise: number): number {
  const distance = Math.sqrt(1 / noise);
  const density = Math.exp(-1 / (2 * noise)) / Math.sqrt(2 * Math.PI);
  return density / (0.661 * distance + 0.339 * Math.sqrt(1 / noise + 5.51));
}

/** For bits that have no code. `noise` is their mean square error. */
export function chanceOfBits(bits: number, noise: number): number {
  return noise < OPEN_EYE_NOISE ? 1 : Math.min((1 - bitErrorRate(noise)) ** bits, MOST_CONFIDENCE);
}

/** For a teletext packet. `bursts` is the share of errors that bring a second with them, which parity cannot see. */
export function chanceOfPacket(packet: Uint8Array, noise: number, bursts: number): number {
  const coding = codingOf(packet);
  const breaches = countBreaches(packet, coding);
  const uncoded = chanceOfBits(8 * packet.length, noise);
  if (breaches === 0 && (uncoded === 1 || !coding.text)) return uncoded;
  if (breaches === 0) {
    const rate = bitErrorRate(noise);
    return Math.min((1 - 28 * rate * rate - 8 * rate * bursts) ** packet.length, MOST_CONFIDENCE) || 0;
  }
  if (coding.text && packet.some(isFlat) && isMeantToKeep(packet, coding)) return 0;
  const sent = SENT_BREACHES * uncoded;
  return sent / (sent + (1 - uncoded));
}
