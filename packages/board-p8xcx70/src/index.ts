import type { Board } from "@tv/chassis";

export const BOARDS: readonly Board[] = [];
