/** What is known of a recording, as plain data: the JSON of `tv info`. A member is left out if nothing is known of it. */
import type { ProgrammeLabel } from "../station-data.js";

/** A data service, and where it is. */
export interface ServiceInfo {
  readonly service: "teletext" | "vps" | "wss" | "captions";
  /** The lines of the frame that carry it. */
  readonly lines?: readonly number[];
  readonly pid?: number;
  /** How many packets or lines of it were read. Another PID's are not. */
  readonly count?: number;
}

/** A teletext page that is marked or announced as subtitles. */
export interface SubtitlePageInfo {
  readonly page: string;
  readonly language?: string;
  readonly hardOfHearing?: boolean;
  /** Where a stream announces it. */
  readonly pid?: number;
  /** Whether any subtitle was sent on it. */
  readonly hasText?: boolean;
}

/** The result of {@link describeRecording}. */
export interface RecordingInfo {
  readonly name: string;
  /** Such as "a T42 recording". */
  readonly format: string;
  readonly bytes?: number;
  /** Of raw samples: how they were read. */
  readonly layout?: {
    readonly name: string;
    readonly lines: 625 | 525;
    readonly rate: number;
    readonly lineSamples?: number;
  };
  readonly seconds?: number;
  /** Of a T42 with no running clock, whose lines are taken to be 16 a field. */
  readonly secondsAreAssumed?: boolean;
  /** Of a long file of samples: how much of it was looked at, in stretches from start to end. */
  readonly examinedSeconds?: number;
  readonly services: readonly ServiceInfo[];
  /** From packet 8/30: the station's name and code, and the start in UTC, as `2013-09-23` and `19:32:42`. */
  readonly station?: string;
  readonly network?: string;
  readonly date?: string;
  readonly time?: string;
  /** How many hours local time was ahead of UTC. */
  readonly utcOffset?: number;
  /** The programme labels of VPS and of packet 8/30, in the order sent. */
  readonly labels?: readonly (ProgrammeLabel & { readonly from: "vps" | "8/30" })[];
  /** The commonest picture format of WSS. */
  readonly aspect?: string;
  /** The words of a page's header, which often have the station and the date. */
  readonly header?: string;
  readonly pages?: number;
  readonly subpages?: number;
  readonly subtitlePages?: readonly SubtitlePageInfo[];
  readonly captionChannels?: readonly string[];
  readonly quality?: {
    /** The share of text bytes with valid parity, from 0 to 1, before any repair. */
    readonly parity?: number;
    readonly damagedPackets?: number;
    /** The slicer's mean confidence, from 0 to 1. */
    readonly confidence?: number;
    readonly fieldsWithoutSync?: number;
  };
}
