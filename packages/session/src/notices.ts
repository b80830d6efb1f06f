/** What a session has to tell its user. Every front end shows the same words. */

/** Something that is no reason to stop. A `warning` says that input is skipped, or will not do what was meant. */
export interface Notice {
  readonly kind: "note" | "warning";
  readonly message: string;
}

/** Hears each {@link Notice} as it arises. */
export type Notify = (notice: Notice) => void;

export const note = (message: string): Notice => ({ kind: "note", message });
export const warning = (message: string): Notice => ({ kind: "warning", message });

/** A notice as one line. */
export function noticeText({ kind, message }: Notice): string {
  return kind === "warning" ? `warning: ${message}` : message;
}

/** The first few of some names, and a count of the rest. */
export function someOf(names: readonly string[], most: number): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
