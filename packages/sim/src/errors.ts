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
