/** SMPTE time codes of 525 lines. Drop-frame ones skip frames 00 and 01 of each minute but every tenth. */

const FRAMES_A_MINUTE = 1800;
const DROPPED = 2;

/**
 * The frame that a time code names, if it is one. A last separator other than a colon means drop-frame.
 * ffmpeg counts frames of 33 ms, and so calls the end of a second frame 30.
 */
export function frameOf(timeCode: string): number | undefined {
  const parts = /^(\d\d?)[:;.]([0-5]\d)[:;.]([0-5]\d)([:;.,])([0-2]\d|30)$/.exec(timeCode);
  if (!parts) return undefined;
  const minutes = 60 * Number(parts[1]) + Number(parts[2]);
  const dropped = parts[4] === ":" ? 0 : DROPPED * (minutes - Math.floor(minutes / 10));
  return minutes * FRAMES_A_MINUTE + 30 * Number(parts[3]) + Number(parts[5]) - dropped;
}

const digits = (value: number, count = 2): string => String(Math.floor(value)).padStart(count, "0");

const clock = (seconds: number): string =>
  `${digits(seconds / 3600)}:${digits((seconds / 60) % 60)}:${digits(seconds % 60)}`;

export function timeCodeOf(frame: number, dropFrame: boolean): string {
  const tenMinutes = 10 * FRAMES_A_MINUTE - 9 * DROPPED;
  const minutesPastTen = Math.max(0, Math.floor(((frame % tenMinutes) - DROPPED) / (FRAMES_A_MINUTE - DROPPED)));
  const count = dropFrame ? frame + DROPPED * (9 * Math.floor(frame / tenMinutes) + minutesPastTen) : frame;
  return `${clock(count / 30)}${dropFrame ? ";" : ":"}${digits(count % 30)}`;
}

/** A time as subtitle files have it, with `point` before the milliseconds. */
export function timestampOf(seconds: number, point: string): string {
  const milliseconds = Math.max(0, Math.round(1000 * seconds));
  return `${clock(milliseconds / 1000)}${point}${digits(milliseconds % 1000, 3)}`;
}
