/** Bad input: a file, a name or a number that the user can mend. The message is for that user. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** @param place - A line of a text file, from 1, or a byte offset. The caller adds the file's name. */
  constructor(cause: string, place?: { line: number } | { offset: number }) {
    super(!place ? cause : "line" in place ? `line ${place.line}: ${cause}` : `byte ${place.offset}: ${cause}`);
  }
}

/** A mistake in how a chip is composed: an address claimed twice, a block left unwired. */
export class WiringError extends Error {
  override readonly name = "WiringError";
}

/** By its name, since a board module may bring its own copy of the packages. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/**
 * Does some work on a file, now or in a promise, and puts the file's name before any `InputError` from it. Where such
 * calls are nested the innermost name stands alone, so an error names only the file at fault.
 */
export function onFile<Result>(name: string, work: () => Result): Result {
  const fail = (error: unknown): never => {
    if (!isInputError(error) || "file" in error) throw error;
    throw Object.assign(new InputError(`${name}: ${error.message}`), { file: name });
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(fail) as Result) : result;
  } catch (error) {
    return fail(error);
  }
}
