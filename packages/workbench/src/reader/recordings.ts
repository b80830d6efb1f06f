/** Which of the files that came together are recordings, each to be read by itself. */
import { isTtiFile, type UserFile, type UserFolder } from "@tv/signal-files";
import { onFile } from "@tv/sim";

export type Recording = UserFile | UserFolder;

/** A folder is read for its T42 and TTI, so these are taken out of it first. */
const CAPTURE = /\.(vbi|tbc|tbc\.json|ts|m2t|m2ts|mts|cvbs|u8|s16|u16|f32)$/i;
const TBC_DESCRIPTION = /\.tbc\.json$/i;

const isFile = (recording: Recording): recording is UserFile => "source" in recording;

function unpacked(recording: Recording): Recording[] {
  if (isFile(recording)) return [recording];
  const captures = recording.files.filter(({ name }) => CAPTURE.test(name));
  if (captures.length === 0) return [recording];
  const others = recording.files.filter(({ name }) => !CAPTURE.test(name));
  const hasPages = others.some((file) => /\.t42$/i.test(file.name) || onFile(file.name, () => isTtiFile(file)));
  return hasPages ? [...captures, { ...recording, files: others }] : captures;
}

/** In the order of their names. Loose TTI files count as one, and a `.tbc.json` goes with its TBC file. */
export function recordingsIn(given: readonly Recording[]): Recording[] {
  const all = given.flatMap(unpacked).sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const files = all.filter(isFile);
  const beside: UserFile["beside"] = (wanted) => files.find(({ name }) => name === wanted);
  const isCompanion = ({ name }: Recording): boolean =>
    TBC_DESCRIPTION.test(name) && beside(name.slice(0, -".json".length)) !== undefined;
  const pages = new Set<Recording>(files.filter((file) => onFile(file.name, () => isTtiFile(file))));
  if (pages.size === 1) pages.clear();
  const others = all.filter((it) => !pages.has(it) && !isCompanion(it)).map((it) => ({ ...it, beside }));
  const service = { name: `${pages.size} TTI files`, files: files.filter((file) => pages.has(file)) };
  return pages.size > 0 ? [service, ...others] : others;
}
