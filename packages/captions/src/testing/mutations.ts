import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect } from "vitest";

/** Splices random text into a good file, and expects a result or an InputError. */
export function survivesMutation(good: string, read: (file: string) => unknown) {
  const splice = fc.tuple(
    fc.nat(good.length),
    fc.nat(8),
    fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constant("\n")),
  );
  fc.assert(
    fc.property(fc.array(splice), (splices) => {
      try {
        read(splices.reduce((file, [at, cut, text]) => file.slice(0, at) + text + file.slice(at + cut), good));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
}
