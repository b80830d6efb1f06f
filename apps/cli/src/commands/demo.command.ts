import type { Saa55xx } from "@tv/board-saa55xx";
import { openSet } from "@tv/session";
import { writePng } from "@tv/video/png";
import type { Command } from "commander";
import { colourRows } from "../colour-text.js";
import { print, writeFile } from "../io/output.js";
import { tell } from "../io/terminal.js";

const PART = "SAA5565";
const PICTURE = "tv.png";

const NEXT_STEPS = [
  ['run saa5565 --keys "text 2 0 0" --screenshot page.png', "press keys on the remote control"],
  ["run saa5565 --firmware mine.hex", "run firmware of your own"],
  ["pages recording.t42", "read the pages of a recording"],
  ["serve", "watch and debug in a browser"],
  ["--help", "see every command"],
];

async function showDemo(): Promise<void> {
  const { tv } = await openSet({ part: PART });
  tv.press("text");
  tv.run({ seconds: 2 });
  print(colourRows((tv.chip as Saa55xx).display.cells()).join("\n"));
  writeFile(PICTURE, writePng(tv.screenshot()));

  const command = process.env.npm_lifecycle_event === "start" ? "npm start --" : "tv";
  const width = Math.max(...NEXT_STEPS.map(([words]) => words.length));
  tell(
    `\nC firmware on an emulated ${PART} fetched this page from the bundled broadcast. The picture is in ${PICTURE}.`,
  );
  tell(`Next:\n${NEXT_STEPS.map(([words, about]) => `  ${command} ${words.padEnd(width)}  # ${about}`).join("\n")}`);
}

export function define(command: Command): void {
  command.action(showDemo);
}
