import { wrap } from "comlink";
import type { Host } from "../worker/host.js";

/** An object in the worker: each method, at any depth, answers later. */
export type Far<Near> = {
  readonly [Key in keyof Near]: Near[Key] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Awaited<Result>>
    : Far<Near[Key]>;
};

export const reach = (worker: Worker): Far<Host> => wrap(worker) as unknown as Far<Host>;
