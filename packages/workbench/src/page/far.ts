import { wrap } from "comlink";

/** An object in the worker: each method, at any depth, answers later. */
export type Far<Near> = {
  readonly [Key in keyof Near]: Near[Key] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Awaited<Result>>
    : Far<Near[Key]>;
};

export const reach = <Near>(worker: Worker): Far<Near> => wrap(worker) as unknown as Far<Near>;
