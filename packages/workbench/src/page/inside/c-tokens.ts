/** Enough of C to colour it. */

export interface Token {
  readonly text: string;
  readonly kind?: (typeof KINDS)[number];
}

const KINDS = ["comment", "string", "keyword", "number"] as const;

const KEYWORDS =
  "bool break case char const continue default do else enum extern false for goto if int long return short signed " +
  "sizeof static struct switch true typedef union unsigned void volatile while u?int\\d+_t __[a-z]+";

/** A group for each of `KINDS`. */
const TOKEN = new RegExp(
  [
    /(\/\*[^]*?(?:\*\/|$)|\/\/.*)/.source,
    /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/.source,
    `(#[a-z]+|\\b(?:${KEYWORDS.replaceAll(" ", "|")})\\b)`,
    /(\b\d\w*)/.source,
  ].join("|"),
);

/** The tokens of each line. */
export function cTokens(source: string): Token[][] {
  const lines: Token[][] = [[]];
  source
    .replace(/\r\n?/g, "\n")
    .split(TOKEN)
    .forEach((piece: string | undefined, index) => {
      const kind = KINDS[(index % (KINDS.length + 1)) - 1];
      piece?.split("\n").forEach((text, line) => {
        if (line > 0) lines.push([]);
        if (text !== "") lines[lines.length - 1].push({ text, kind });
      });
    });
  return lines;
}
