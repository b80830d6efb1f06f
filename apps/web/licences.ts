/** The licences of the libraries and fonts in the site. Vite's own list leaves out those in the worker. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const folders = new Set<string>();

function notice(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), "utf8");
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const texts = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [`==== ${name} ${version} (${license}) ====`, ...texts.map(read)].join("\n\n");
}

export const licences = {
  collect: (): Plugin => ({
    name: "collect licences",
    moduleParsed({ id }) {
      const folder = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"))?.[0];
      if (folder) folders.add(folder);
    },
  }),
  write: {
    name: "write licences",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "licences.txt", source: [...folders].sort().map(notice).join("\n\n") });
    },
  } satisfies Plugin,
};
