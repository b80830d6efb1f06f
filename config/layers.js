/**
 * The packages from the bottom up. A package imports from lower layers, and from its own only where `peers` says so.
 * @type {readonly { name: string, packages: readonly string[], peers?: boolean }[]}
 */
export const LAYERS = [
  { name: "base", packages: ["sim"] },
  { name: "signals", packages: ["video", "teletext", "captions"] },
  {
    name: "blocks",
    packages: ["mcs51-core", "i2c", "analog-io", "vbi-slicer", "wst-acquisition", "osd-display", "tv-processor"],
  },
  { name: "files", packages: ["signal-files"] },
  { name: "set", packages: ["chassis"] },
  { name: "boards", packages: ["board-*"], peers: true },
  {
    name: "tools",
    packages: ["firmware", "broadcast", "session", "recordings", "debugger", "explorer", "workbench"],
    peers: true,
  },
];
