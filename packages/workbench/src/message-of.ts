/** What to tell the visitor of anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The packages' advice names the command's flags. */
export const withFlagHint = (text: string): string =>
  /--(layout|rate|sample|lines)\b/.test(text) ? `${text} (Here, such flags are under "Open as".)` : text;
