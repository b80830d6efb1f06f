/** Numbers in messages. */

/** With commas between the thousands. `toLocaleString` would first load the locale's data, which is slow. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
