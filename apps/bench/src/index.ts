/** `npm run bench`. Each row runs in a process of its own, so that none gains or suffers from what the engine saw before. */
import { Argument, Command, InvalidArgumentError } from "commander";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Bench, type Row, type Settings } from "./bench.js";
import { describeInputs } from "./inputs.js";
import { printProfile } from "./profile.js";
import { browser } from "./rows/browser.js";
import { captions } from "./rows/captions.js";
import { cpu, timers } from "./rows/cpu.js";
import { firmware } from "./rows/firmware.js";
import { loops } from "./rows/loops.js";
import { pages } from "./rows/pages.js";
import { parts } from "./rows/parts.js";
import { scaling } from "./rows/scaling.js";
import { slicer } from "./rows/slicer.js";
import { video } from "./rows/video.js";
import { isMet, resultLine, tableHead } from "./table.js";

const ROWS: Record<string, Row> = {
  cpu,
  loops,
  timers,
  firmware,
  video,
  pages,
  parts,
  slicer,
  captions,
  scaling,
  browser,
};
const PROFILE = "profile";
const NAMES = [...Object.keys(ROWS), PROFILE];
const EXIT = { short: 1, failed: 2 };

/** What the process of one row is to do. It comes in an environment variable. */
interface Job extends Settings {
  readonly name: string;
  readonly folder: string;
}

async function measure(job: Job): Promise<void> {
  const bench = new Bench(job.folder, job);
  if (job.name === PROFILE) return printProfile(bench);
  const results = await ROWS[job.name](bench);
  for (const result of results) console.log(resultLine(job.name, result));
  if (!results.every(isMet)) process.exitCode = EXIT.short;
}

function measureAll(asked: string[], settings: Settings): void {
  const names = NAMES.filter((name) => asked.length === 0 || asked.includes(name));
  const hardware = `${cpus().at(0)?.model.trim() ?? process.arch}, ${availableParallelism()} cores`;
  console.log(`${hardware}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)} at the start.`);
  console.log(`Medians of ${settings.rounds} rounds; whole processes by ${settings.cpuTime ? "CPU" : "elapsed"} time.`);
  console.log(describeInputs());
  if (names[0] !== PROFILE) console.log(`\n${tableHead()}`);

  // Ctrl-C ends the row's process. This one lives on to remove the row's files, which can be large.
  process.on("SIGINT", () => {});
  for (const name of names) {
    const job: Job = { ...settings, name, folder: mkdtempSync(join(tmpdir(), "tv-bench-")) };
    const env = { ...process.env, TV_BENCH_JOB: JSON.stringify(job) };
    const { status, signal } = spawnSync(process.execPath, [process.argv[1]], { stdio: "inherit", env });
    rmSync(job.folder, { recursive: true });
    process.exitCode = Math.max(Number(process.exitCode ?? 0), status ?? EXIT.failed);
    if (signal === "SIGINT") return;
  }
}

function roundsFrom(text: string): number {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError("Give a number from 1 to 99.");
  return Number(text);
}

if (process.env.TV_BENCH_JOB) {
  const job = JSON.parse(process.env.TV_BENCH_JOB) as Job;
  await measure(job).catch((error: Error) => {
    console.error(`${job.name} could not be measured: ${error.message}`);
    process.exitCode = EXIT.failed;
  });
} else {
  new Command("npm run bench --")
    .description("Measures this project beside other programs. Exit status: 1 if a row is short, 2 if one failed.")
    .addArgument(new Argument("[rows...]", "what to measure; everything by default").choices(NAMES))
    .option("--rounds <n>", "how often to run each rival", roundsFrom, 3)
    .option("--cpu-time", "count CPU time for whole processes too, as on a busy machine")
    .action(measureAll)
    .parse();
}
