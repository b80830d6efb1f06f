/**
 * esbuild's loaders for the files that the source imports as `./name.hex?raw`.
 * @type {Record<string, "text">}
 */
export const TEXT_FILES = Object.fromEntries(
  [".hex", ".cdb", ".tti", ".scc", ".c", ".h", ".css"].map((extension) => [extension, "text"]),
);
