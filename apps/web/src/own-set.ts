/** The user's own set, which `tv serve SET` describes at `/own/set.json`. */

export interface OwnSet {
  /** It changes whenever a file does. */
  readonly edition: string;
  readonly part: string;
  readonly family: string;
  /** The address of the board's module, if the board is the user's. */
  readonly module?: string;
  readonly hasFirmware: boolean;
  /** A file's address changes with its contents. */
  readonly files: readonly { readonly name: string; readonly url: string }[];
  /** Why the files as they stand cannot be used. The rest is then as it last was. */
  readonly error?: string;
}

export async function fetchOwnSet(): Promise<OwnSet> {
  const response = await fetch("/own/set.json");
  if (!response.ok) throw new Error("this page is for tv serve with a set, as in tv serve mine.set.json");
  return (await response.json()) as OwnSet;
}
