/** Compiles and links one image with SDCC. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

const COMMON_FLAGS = ["-mmcs51", "--std-sdcc11", "--opt-code-size", "--no-xinit-opt", "--debug", "--Werror"];

/**
 * Keeps modules, functions, structures, C lines, and the variables that have an address or a register. Most of what
 * goes is assembler lines, and the declarations that every module repeats.
 */
function trimDebugRecords(cdb) {
  const records = [...new Set(cdb.split(/\r?\n/))];
  const nameOf = (record) => record.slice(2).split(/[(:]/)[0];
  const isRegister = (record) => /^S:.*\),[IJ],/.test(record);
  const placed = new Set(records.filter((record) => record.startsWith("L:")).map(nameOf));
  const registers = new Set(records.filter(isRegister).map(nameOf));
  const isNeeded = (record) => {
    if (record.startsWith("S:"))
      return !isRegister(record) && (placed.has(nameOf(record)) || /\),R,.*\[\w/.test(record));
    if (record.startsWith("L:")) return !record.startsWith("L:A$") && !registers.has(nameOf(record));
    return record !== "";
  };
  return `${records.filter(isNeeded).join("\n")}\n`;
}

/**
 * The HEX file and the debug records of an image in a board's manifest, and the linker's account of its memory.
 * With `keepIn`, all of SDCC's files are left in that folder.
 */
export function compile(sourceFolder, board, { sources, defines = {}, flags = [], memory }, keepIn) {
  const folder = mkdtempSync(join(tmpdir(), "tv-firmware-"));
  const sdcc = (...args) => {
    const options = { cwd: sourceFolder, stdio: "inherit" };
    const { status, error } = spawnSync("sdcc", [...COMMON_FLAGS, ...flags, ...args], options);
    if (status !== 0) throw new Error(error ? `SDCC could not be run: ${error.message}` : `${board} did not build`);
  };
  const read = (name) => readFileSync(join(folder, name), "utf8").replaceAll("\r", "");
  try {
    const macros = Object.entries(defines).map(([name, value]) => `-D${name}=${value}`);
    const objects = sources.map((source) => {
      const object = join(folder, `${basename(source, ".c")}.rel`);
      sdcc(`-I${board}`, "-I.", "-Iinclude", ...macros, "-c", source, "-o", object);
      return object;
    });
    const limits = Object.entries(memory).flatMap(([name, bytes]) => [`--${name}`, String(bytes)]);
    sdcc(...limits, ...objects, "-o", join(folder, "image.ihx"));
    if (keepIn) cpSync(folder, keepIn, { recursive: true });
    return { hex: read("image.ihx"), cdb: trimDebugRecords(read("image.cdb")), usage: read("image.mem") };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
