/**
 * The displays that have BUSY remember which line of the field has had its interrupt. A P8xCx70 keeps the timing of
 * RBUSY that its firmware was running with, which is now two options. Only that display has a scroller.
 */
import { addBeside, type Migration } from "./migration.js";

const addState = addBeside("alarm display busy", () => ({ "display busy": { servedLine: 0, dueLine: 0 } }));

export const displayBusy: Migration = (saved) => {
  const timing = "display scroll" in saved.state && { rbusy: "end", "busy-in-video-mode": true };
  return addState({ ...saved, boardOptions: { ...timing, ...saved.boardOptions } });
};
