/** A board module and all that it imports, as a browser can load them: each import is made an address on this server. */
import { InputError } from "@tv/sim";
import { init, parse } from "es-module-lexer";
import { moduleResolve } from "import-meta-resolve";
import { readFileSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onFile } from "../io/errors.js";

export interface Module {
  readonly path: string;
  readonly text: string;
}

const CONDITIONS = new Set(["browser", "import"]);

/** An older package gives Node its CommonJS, and names its ES module only for bundlers. */
function moduleField(name: string, path: string): string | undefined {
  const inside = `${sep}${join("node_modules", name)}${sep}`;
  if (name.startsWith(".") || !path.includes(inside)) return undefined;
  const folder = path.slice(0, path.lastIndexOf(inside) + inside.length);
  const manifest = JSON.parse(readFileSync(`${folder}package.json`, "utf8")) as { exports?: unknown; module?: string };
  return manifest.module && !manifest.exports ? join(folder, manifest.module) : undefined;
}

/** Nothing for one of Node's own modules, or for what is no script. */
function scriptOf(name: string, from: string): string | undefined {
  try {
    const path = fileURLToPath(moduleResolve(name, pathToFileURL(from), CONDITIONS));
    return moduleField(name, path) ?? (/\.m?js$/.test(path) ? path : undefined);
  } catch {
    return undefined;
  }
}

function read(path: string): Module & { imports: (ReturnType<typeof parse>[0][number] & { target?: string })[] } {
  const text = onFile(path, () => readFileSync(path, "utf8"));
  const named = parse(text, path)[0].filter(({ n }) => n !== undefined);
  return { path, text, imports: named.map((it) => ({ ...it, target: scriptOf(it.n ?? "", path) })) };
}

/** The first is the module itself. Each imports another as `./INDEX.js`. */
export async function moduleGraph(entry: string): Promise<Module[]> {
  await init;
  const first = onFile(entry, () => realpathSync(entry));
  const modules = new Map([[first, read(first)]]);
  // What is imported only on demand may never be wanted, so there a bad import is left for the browser to refuse.
  for (const onDemandToo of [false, true]) {
    for (const { path, imports } of modules.values()) {
      for (const { n: name, target } of imports.filter(({ d: dynamic }) => onDemandToo || dynamic < 0)) {
        if (!target && !onDemandToo) throw new InputError(`${path}: it imports "${name}", which a browser cannot load`);
        if (target && !modules.has(target)) modules.set(target, read(target));
      }
    }
  }
  const paths = [...modules.keys()];
  return [...modules.values()].map(({ path, text, imports }) => ({
    path,
    text: imports.reduceRight((rest, { target, s: start, e: end, d: dynamic }) => {
      const address = `./${paths.indexOf(target ?? "")}.js`;
      return target ? rest.slice(0, start) + (dynamic < 0 ? address : `"${address}"`) + rest.slice(end) : rest;
    }, text),
  }));
}
