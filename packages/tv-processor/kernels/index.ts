/**
 * The loops that run for every sample or pixel, in AssemblyScript with WebAssembly SIMD. They hold no state and know
 * no registers. Arrays are addresses in the caller's memory; `src/dsp/kernels.ts` describes each function.
 * Loops test at their end, because only then does V8 move constants out of them; so a length is never 0.
 * `npm run kernels` compiles them into `src/kernels.generated.ts`.
 */
export { convolve, resample, separate } from "./filters";
export { deemphasise, discriminate, limit, mix, rotate, split, sum, unwrap } from "./signal";
export { drive, insertOverlay, knees, matrix, peak, skinTone, stretch, unpack } from "./picture";
export { warpRow } from "./warp";
