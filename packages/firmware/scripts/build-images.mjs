/**
 * Builds what is committed from each c/BOARD/images.json: the register headers, the images, and the modules that load
 * them. It needs SDCC, and for the headers a built `tv` command.
 *
 *     node scripts/build-images.mjs [--check] [--keep-headers] [--listings FOLDER] [BOARD...]
 *
 * With --check it writes nothing, lists the files that differ, and fails if there are any.
 * With --listings it leaves SDCC's listings and maps there, in a folder for each image.
 */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { boardList, boardModule, debugModule } from "./modules.mjs";
import { compile } from "./sdcc.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const tv = join(root, "../../apps/cli/bin/tv.js");
const manifestOf = (board) => join(root, "c", board, "images.json");

const { values: options, positionals } = parseArgs({
  options: { check: { type: "boolean" }, "keep-headers": { type: "boolean" }, listings: { type: "string" } },
  allowPositionals: true,
});

function put(name, text) {
  const path = join(root, name);
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  if (options.check) {
    console.error(`${name} is out of date`);
    process.exitCode = 1;
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function putModule(name, text) {
  const filepath = join(root, name);
  put(name, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

async function buildBoard(board) {
  const { header, images, ...shared } = JSON.parse(readFileSync(manifestOf(board), "utf8"));
  if (!options["keep-headers"]) {
    put(`c/include/${header}.h`, execFileSync(process.execPath, [tv, "headers", header], { encoding: "utf8" }));
  }
  for (const own of images) {
    const image = { ...own, sources: [...(shared.sources ?? []), ...(own.sources ?? [])] };
    const { hex, cdb, usage } = compile(
      join(root, "c"),
      board,
      image,
      options.listings && join(options.listings, image.name),
    );
    put(`images/${image.name}.hex`, hex);
    put(`images/${image.name}.cdb`, cdb);
    await putModule(`src/debug/${image.name}.ts`, debugModule(image));
    const [, code] = /FLASH\s+\S+\s+\S+\s+(\d+)/.exec(usage);
    console.log(`${image.name}: ${code} bytes of code`);
  }
  await putModule(`src/boards/${board}.ts`, boardModule(images));
}

const boards = readdirSync(join(root, "c"))
  .filter((folder) => existsSync(manifestOf(folder)))
  .sort();
for (const board of positionals.length > 0 ? positionals : boards) await buildBoard(board);
await putModule("src/boards/index.ts", boardList(boards));
