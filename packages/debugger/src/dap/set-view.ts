/** The requests of our own, by which an editor shows the set and works its keys. `docs/editors.md` describes them. */
import { checkArgument } from "@tv/sim";
import { writePng } from "@tv/video/png";
import type { Debugger } from "../debugger.js";
import { toBase64 } from "./places.js";

export class SetView {
  readonly #debug: Debugger;
  /** The last picture that was sent, and how many different ones there have been. */
  #pixels: Uint32Array | undefined;
  #edition = 0;

  constructor(debug: Debugger) {
    this.#debug = debug;
  }

  /** @param edition - That of the picture which the editor has; the same one is not sent again. */
  screen(edition?: number): object {
    const { machine } = this.#debug;
    const pixels = machine.screen?.picture().pixels;
    const last = this.#pixels;
    if (pixels && !(last?.length === pixels.length && pixels.every((pixel, at) => pixel === last[at]))) this.#edition++;
    this.#pixels = pixels;
    return {
      part: machine.board.part,
      seconds: machine.seconds,
      text: machine.screenText(),
      keys: machine.controls.keys,
      terminal: machine.terminal !== undefined,
      edition: this.#edition,
      png: pixels && edition !== this.#edition ? toBase64(writePng(machine.screenshot())) : undefined,
    };
  }

  /** Puts a key down, or with none lets go. While the set stands still no key could last, so it is queued whole. */
  key(key: string | undefined, running: boolean): void {
    checkArgument(key === undefined || typeof key === "string", "a key is a name", key);
    if (running) this.#debug.act(({ controls }) => (key ? controls.hold(key) : controls.release()));
    else if (key) this.#debug.press(key);
    else this.#debug.act(({ controls }) => controls.queued.length === 0 && controls.release());
  }

  type(text: string): void {
    checkArgument(typeof text === "string", "the terminal types a text", text);
    this.#debug.type(Array.from(text, (character) => character.charCodeAt(0) & 0xff));
  }
}
