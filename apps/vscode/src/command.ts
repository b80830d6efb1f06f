/** Finds the `tv` command. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";

/** The script of the `@tv/cli` that Node would find from a folder. A copy that was installed from git is named `tv`. */
function scriptFrom(folder: string): string | undefined {
  const places = createRequire(join(folder, "index.js")).resolve.paths("@tv/cli") ?? [];
  return places
    .flatMap((place) => [join(place, "@tv/cli/bin/tv.js"), join(place, "tv/bundle/bin/tv.js")])
    .find((path) => existsSync(path));
}

/** On Windows, `tv` is a batch file, which cannot be started without a shell; npm keeps its package beside it. */
function onPath(): string[] | undefined {
  const name = process.platform === "win32" ? "tv.cmd" : "tv";
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
  if (!found || name === "tv") return found ? [found] : undefined;
  const script = scriptFrom(dirname(found));
  return script ? ["node", script] : undefined;
}

/** The words that run it: the project's own copy, or else the one on the path. */
export function findCommand(project: string | undefined): string[] | undefined {
  const own = project && scriptFrom(project);
  return own ? ["node", own] : onPath();
}
