/**
 * Compiles packages, each with its own tsconfig.json, as `tsc` in its folder would. But `tsc` would parse and check all
 * that a package imports over again; here each file is parsed once, and only a package's own files are looked at.
 */
import { join, resolve, sep } from "node:path";
import ts from "typescript";
import { packages, root } from "./manifests.mjs";

/** @type {Map<string, ts.SourceFile | undefined>} */
const parsed = new Map();

/** @param {readonly ts.Diagnostic[]} diagnostics */
export function report(diagnostics) {
  if (diagnostics.length === 0) return;
  const format = process.stderr.isTTY ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  console.error(format(diagnostics, ts.createCompilerHost({})).trimEnd());
  process.exitCode = 1;
}

/**
 * The folder whose tsconfig.json answers for a file.
 * @param {ts.SourceFile} file
 */
function ownerOf(file) {
  const path = resolve(file.fileName);
  if (path.includes(`${sep}node_modules${sep}`)) return undefined;
  return packages.find(({ folder }) => path.startsWith(folder + sep))?.folder ?? root;
}

/**
 * A folder's program, and its own files.
 * @param {string} folder
 * @param {ts.CompilerOptions} [overrides]
 */
export function compile(folder, overrides) {
  const path = join(folder, "tsconfig.json");
  const json = ts.readJsonConfigFile(path, ts.sys.readFile);
  const config = ts.parseJsonSourceFileConfigFileContent(json, ts.sys, folder, overrides, path);
  const host = ts.createCompilerHost(config.options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    if (!parsed.has(name)) parsed.set(name, parse(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram(config.fileNames, config.options, host);
  report(ts.getConfigFileParsingDiagnostics(config));
  report([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]);
  return { program, files: program.getSourceFiles().filter((file) => ownerOf(file) === folder) };
}
