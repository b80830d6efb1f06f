import type { Board } from "@tv/chassis";
import type { Demo } from "@tv/workbench";
import { hostDemos, type Demos } from "@tv/workbench/worker";
import { fetchOwnSet } from "./own-set.js";

const DEMOS: Demos = {
  saa55xx: () => import("@tv/demo-saa55xx"),
  tda955x: () => import("@tv/demo-tda955x"),
  p8xcx70: () => import("@tv/demo-p8xcx70"),
  "83c055": () => import("@tv/demo-83c055"),
  saa5155: () => import("@tv/demo-saa5155"),
};

async function mcs51(): Promise<{ default: Demo }> {
  const { BOARDS: boards } = await import("@tv/board-mcs51");
  return { default: { title: "80C51", about: "A plain microcontroller, with a terminal.", boards, part: "80C52" } };
}

/** The demo of the part's family, if there is one, with only the user's board. */
async function own(): Promise<{ default: Demo }> {
  const { part, family, module, hasFirmware } = await fetchOwnSet();
  const families: Partial<Demos> = { ...DEMOS, mcs51 };
  const demo = (await families[family]?.())?.default;
  const boards = module
    ? [((await import(/* @vite-ignore */ module)) as { default: Board }).default]
    : (demo?.boards.filter((board) => board.part === part) ?? []);
  const withoutDemo = hasFirmware && { firmware: undefined, tips: undefined, note: undefined, opening: undefined };
  return {
    default: { ...demo, title: part, about: boards[0].about, boards, isModule: Boolean(module), ...withoutDemo },
  };
}

hostDemos(DEMOS, { mcs51, own });
