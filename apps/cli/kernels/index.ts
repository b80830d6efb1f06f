/**
 * The loops of `tv pages` that run for every packet and every character, in AssemblyScript: the command is over before
 * JavaScript would be warm. After a change, `npm run kernels` writes src/kernels.generated.ts again.
 */
export { acquire, listExtensions, receive } from "./collector";
export { putDigits, putText } from "./json";
export { NIBBLES } from "./packet";

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
