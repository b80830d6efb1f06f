/** What a caller tells a listing. */
import type { DisassemblyNames, Segment } from "@tv/mcs51-core";
import type { RegisterInfo } from "@tv/sim";
import type { CodeDataLog } from "./code-log.js";

/** A user's name or comment for an address. A `Label` of `@tv/debugger` is one. */
export interface ListingLabel {
  /** `code`, where bank n is at n × 10000H + 8000H; `xdata`; or another, which `names` covers. */
  readonly space: string;
  readonly address: number;
  readonly name?: string;
  /** In code, it marks that many bytes as data. */
  readonly size?: number;
  readonly comment?: string;
}

/** The names of a program. `Symbols` of `@tv/debugger` are such. */
export interface ListingSymbols {
  readonly labels: readonly ListingLabel[];
  names(bank: number): DisassemblyNames;
}

/** The options of a `Listing`. */
export interface ListingOptions {
  /** The chip's SFRs, as `circuit.sfr.registers` gives them. */
  readonly registers?: readonly RegisterInfo[];
  /** The chip's interrupts, as `cpu.interrupts` gives them. They name the vectors. */
  readonly interrupts?: readonly { readonly name: string; readonly vector: number }[];
  readonly symbols?: ListingSymbols;
  readonly log?: CodeDataLog;
  /** More addresses at which code starts. Bank n is at n × 10000H + 8000H. */
  readonly entries?: readonly number[];
  /** Whether to list as code what nothing reaches but looks like it, as by default. */
  readonly guess?: boolean;
  /** What `readImage` gives for the image's file, so that the source has the same gaps and the same layout of banks. */
  readonly segments?: readonly Segment[];
}

/** A part of an image, by the addresses that the CPU sees. */
export interface ListingRange {
  readonly from?: number;
  /** The last address. */
  readonly to?: number;
  /** The one bank to list after the common area. By default, each in turn. */
  readonly bank?: number;
}
