// Compiles the kernels into a TypeScript file. With --check, only fails if that file is stale.
import asc from "assemblyscript/asc";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const target = new URL("../src/kernels.generated.ts", import.meta.url);
const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];

let binary;
const { error, stderr } = await asc.main(["index.ts", "--baseDir", here, "--outFile", "out.wasm", ...flags], {
  writeFile: (_, bytes) => (binary = bytes),
});
if (error) throw new Error(stderr.toString());

const rows = Buffer.from(binary)
  .toString("hex")
  .match(/.{1,112}/g);
const text = `/** Made from the AssemblyScript in kernels/ by \`npm run kernels\`. */
export const KERNELS_HEX = [
${rows.map((row) => `  "${row}",\n`).join("")}];
`;
if (!process.argv.includes("--check")) writeFileSync(target, text);
else if (readFileSync(target, "utf8") !== text) throw new Error("The kernels are stale: run `npm run kernels`.");
