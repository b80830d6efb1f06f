/** Property tests try the same cases on every run. Set TV_SEED to try others. */
import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.TV_SEED ?? 5565) });
