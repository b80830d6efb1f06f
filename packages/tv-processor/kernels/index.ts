/**
 * The loops that run for every sample or pixel, in AssemblyScript with WebAssembly SIMD. They hold no state and know
 * no registers. Arrays are addresses in the caller's memory; `src/dsp/kernels.ts` describes each function.
 * `npm run kernels` compiles them into `src/kernels.generated.ts`.
 */
export { convolve, deemphasise, discriminate, limit, mix, resample, rotate, split, sum, unwrap } from "./signal";
export { drive, insertOverlay, knee, matrix, peak, skinTone, stretch, unpack, warpRow } from "./picture";
