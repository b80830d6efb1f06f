/** The lines of text that three decoders find in an SCC file. */
import { Cta608Parser, SccParser, type CaptionScreen } from "@svta/cml-608";
import { readFileSync } from "node:fs";
import { run, tv } from "./outside.js";

export interface JsonCue {
  start: number;
  end: number;
  text: string;
}

export const cuesOf = (args: string[]) =>
  tv(["captions", ...args, "--format", "json"])
    .toString()
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line) as JsonCue);

/** The standard only draws its characters, so decoders choose different code points for these. */
const SAME_CHARACTERS = ["'’‘`´", '"“”', "-—━", "|¦┃", "┌┏", "┐┓", "└┗", "┘┛", "•·", "~∼"];

/** The different lines in the order of their first showing. Decoders differ in their cues, and in their spaces. */
function distinctLines(cues: string[]) {
  const plain = (line: string) =>
    Array.from(line.replace(/\s/g, ""), (each) => SAME_CHARACTERS.find((set) => set.includes(each))?.[0] ?? each);
  return [...new Set(cues.flatMap((cue) => cue.split("\n")).map((line) => plain(line).join("")))].filter(Boolean);
}

export const ourLines = (cues: JsonCue[]) => distinctLines(cues.map(({ text }) => text));

export function cmlLines(path: string, channel: 1 | 2 = 1) {
  const cues: string[] = [];
  const handler = { newCue: (_: number, __: number, screen: CaptionScreen) => cues.push(screen.getDisplayText()) };
  const parser = new Cta608Parser(1, channel === 1 ? handler : null, channel === 2 ? handler : null);
  new SccParser(parser).parse(readFileSync(path, "utf8"));
  parser.cueSplitAtTime(1e6);
  return distinctLines(cues.map((cue) => cue.replace(/^Row \d+: /gm, "")));
}

export function ffmpegLines(path: string) {
  const script = run("ffmpeg", ["-v", "quiet", "-f", "scc", "-i", path, "-f", "ass", "-"]).toString();
  const events = [...script.matchAll(/Dialogue: (?:[^,]*,){9}([^\r\n]*)/g)].map(([, text]) => text);
  return distinctLines(events.map((text) => text.replace(/\{\\[^}]*\}|\\h/g, "").replaceAll("\\N", "\n")));
}
