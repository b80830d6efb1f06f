/**
 * How each data service lies on its line: teletext (ETSI EN 300 706, ITU-R BT.653 system B), VPS (EN 300 231),
 * WSS (EN 300 294) and line 21 captions (CTA-608).
 */
import { LINES_525, LINES_625, type LineStandard } from "./line-standard.js";
import type { Service } from "./signals.js";

/** A line is a row of elements of equal length, each high ("1") or at blanking ("0"): run-in, framing, then bits. */
export interface DataService {
  readonly standard: LineStandard;
  /** The first and last line of a field on which the service may be sent. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** Whether second fields carry it too. */
  readonly bothFields: boolean;
  /** Elements a second. The bit rate is this divided by the length of `one`. */
  readonly elementHz: number;
  /** When the first element starts (at half height), after the leading edge of line sync. */
  readonly startSeconds: number;
  readonly runIn: string;
  readonly framing: string;
  /** The elements of a bit of each value. */
  readonly one: string;
  readonly zero: string;
  /** How many bits follow the framing, and which bit of a byte is sent first. */
  readonly bits: number;
  readonly firstBit: "lowest" | "highest";
  /** The height of a high element, where blanking is 0 and white is 1. */
  readonly level: number;
}

const TELETEXT = {
  bothFields: true,
  runIn: "1010101010101010",
  framing: "11100100",
  one: "1",
  zero: "0",
  firstBit: "lowest",
} as const;

const TELETEXT_HZ = 6_937_500;
const TELETEXT_525_HZ = 364 / LINES_525.lineSeconds;

/** Teletext is timed by the middle of the last but one high element of its run-in. */
const TIMING_ELEMENT = 12.5;

const BIPHASE = { standard: LINES_625, bothFields: false, elementHz: 5e6, level: 0.5 / 0.7 } as const;

/** Every data service, by name. */
export const DATA_SERVICES: Readonly<Record<Service, DataService>> = {
  teletext: {
    ...TELETEXT,
    standard: LINES_625,
    firstLine: 6,
    lastLine: 22,
    elementHz: TELETEXT_HZ,
    startSeconds: 12e-6 - TIMING_ELEMENT / TELETEXT_HZ,
    bits: 42 * 8,
    level: 0.66,
  },
  "teletext-525": {
    ...TELETEXT,
    standard: LINES_525,
    firstLine: 10,
    lastLine: 21,
    elementHz: TELETEXT_525_HZ,
    startSeconds: 11.7e-6 - TIMING_ELEMENT / TELETEXT_525_HZ,
    bits: 34 * 8,
    level: 0.7,
  },
  vps: {
    ...BIPHASE,
    firstLine: 16,
    lastLine: 16,
    startSeconds: 12.5e-6,
    runIn: "1010101010101010",
    framing: "1000101010011001",
    one: "10",
    zero: "01",
    bits: 13 * 8,
    firstBit: "highest",
  },
  wss: {
    ...BIPHASE,
    firstLine: 23,
    lastLine: 23,
    startSeconds: 11e-6,
    runIn: "11111000111000111000111000111",
    framing: "000111100011110000011111",
    one: "111000",
    zero: "000111",
    bits: 14,
    firstBit: "lowest",
  },
  caption: {
    standard: LINES_525,
    firstLine: 21,
    lastLine: 21,
    bothFields: true,
    elementHz: 64 / LINES_525.lineSeconds,
    startSeconds: 10.5e-6,
    runIn: "1010101010101",
    framing: "000011",
    one: "11",
    zero: "00",
    bits: 16,
    firstBit: "lowest",
    level: 0.5,
  },
};
