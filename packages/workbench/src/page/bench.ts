/** The page's side of the set: its latest status, and the way to send it commands. */
import { signal, type Signal } from "@preact/signals";
import type { Picture } from "@tv/video";
import { proxy } from "comlink";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { messageOf, withFlagHint } from "../message-of.js";
import type { OpenAs } from "../session/dropped-files.js";
import type { CellView } from "../session/views/display.js";
import type { DownloadKind } from "../worker/downloads.js";
import type { Description, Host } from "../worker/host.js";
import type { Audience } from "../worker/outputs.js";
import type { Player, Status } from "../worker/player.js";
import type { Brought } from "./dropped.js";
import type { Far } from "./far.js";
import { Loudspeaker } from "./loudspeaker.js";
import { save } from "./save.js";
import { demoSettings, eepromBytes, eepromText, type DemoSettings, type Stored } from "./storage.js";

const POLL_MILLISECONDS = 200;
const NOTE_MILLISECONDS = 6000;

export interface Message {
  readonly text: string;
  readonly bad: boolean;
}

export class Bench {
  readonly picture = signal<Picture>();
  /** Goes up whenever the set may have changed, so that views are fetched again. */
  readonly revision = signal(0);
  readonly message = signal<Message>();
  /** The key that is down, on any control. */
  readonly pressed = signal<string>();
  readonly listening = signal(false);
  readonly openAs = signal<OpenAs>({});
  /** Where the pointer last was on the screen, as fractions, and the cell that is marked there. */
  readonly pointer = signal({ x: 0.5, y: 0.5 });
  readonly marked = signal<CellView["box"]>();
  status!: Signal<Status>;
  player!: Far<Player>;
  readonly demo: Description;
  readonly #stored: Stored<DemoSettings>;
  readonly #loudspeaker = new Loudspeaker();

  private constructor(demo: Description) {
    this.demo = demo;
    this.#stored = demoSettings(demo.name);
  }

  static async open(host: Far<Host>, name: string): Promise<Bench> {
    const bench = new Bench(await host.describe(name));
    const { part, reception, eeprom, speed = 1 } = bench.#stored.value;
    const audience: Audience = {
      show: (picture) => void (bench.picture.value = picture),
      play: (samples, rate) => bench.#loudspeaker.play(samples, rate),
      fail: (text) => bench.tell(text, true),
    };
    const bytes = eeprom === undefined ? undefined : eepromBytes(eeprom);
    const clock = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
    bench.player = (await host.open(
      name,
      { part, reception, eeprom: bytes, clock },
      proxy(audience),
    )) as unknown as Far<Player>;
    await bench.player.setSpeed(speed);
    bench.status = signal(await bench.player.status());
    void bench.#poll();
    return bench;
  }

  /** Gives the set a command. If it is refused, the visitor is told why. */
  readonly send = async (command: (player: Far<Player>) => Promise<unknown>): Promise<boolean> => {
    const done = await command(this.player).then(
      () => true,
      (error: unknown) => void this.tell(messageOf(error), true),
    );
    await this.#refresh(true);
    return done ?? false;
  };

  /** The same, for a handler that does not wait. */
  readonly order = (command: (player: Far<Player>) => Promise<unknown>): void => void this.send(command);

  /** Bad news stays until it is dismissed. */
  tell(text: string, bad = false): void {
    const message = (this.message.value = { text: withFlagHint(text), bad });
    if (!bad) setTimeout(() => this.message.value === message && (this.message.value = undefined), NOTE_MILLISECONDS);
  }

  /** A warning stays like an error. "Open as" holds for one set of files. */
  load(dropped: Brought): void {
    this.order(async (player) => {
      const files = await dropped;
      if (files.length === 0) return;
      const as = this.openAs.value;
      this.openAs.value = {};
      const lines = await player.load(files, as);
      const sentences = lines.map((line) =>
        line.replace(/^(w(?=arning: )|t(?=he ))/, (it) => it.toUpperCase()).replace(/\.?$/, "."),
      );
      this.tell(
        sentences.join(" "),
        lines.some((line) => line.startsWith("warning: ")),
      );
    });
  }

  reset(): void {
    this.openAs.value = {};
    this.message.value = undefined;
    this.order(({ session }) => session.reset());
  }

  download(kind: DownloadKind): void {
    this.order(async ({ downloads }) => save(await downloads.file(kind)));
  }

  listen(on: boolean): void {
    if (on) this.#loudspeaker.open(this.status.value.soundRate);
    else this.#loudspeaker.close();
    this.listening.value = on;
    this.order((player) => player.outputs.listen(on));
  }

  async #poll(): Promise<void> {
    await this.#refresh(false);
    setTimeout(() => void this.#poll(), POLL_MILLISECONDS);
  }

  async #refresh(commanded: boolean): Promise<void> {
    const before = this.status.value;
    const status = await this.player.status();
    if (!commanded && status.cycles === before.cycles && status.state === before.state) return;
    this.status.value = status;
    this.revision.value++;
    const { part, speed, reception, settings } = status;
    this.#stored.change({ part, speed, reception, ...(settings && { eeprom: eepromText(settings) }) });
  }
}

export const BenchContext = createContext<Bench | undefined>(undefined);

export function useBench(): Bench {
  const bench = useContext(BenchContext);
  if (!bench) throw new Error("there is no bench above this component");
  return bench;
}
