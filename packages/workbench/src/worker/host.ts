import { unknownName } from "@tv/chassis";
import type { Picture } from "@tv/video";
import { proxy } from "comlink";
import type { Demo } from "../demo.js";
import { Session, type SessionOptions } from "../session/session.js";
import type { Audience } from "./outputs.js";
import { Player } from "./player.js";

/** Long enough for the opening keys and a first page or caption. */
const POSTER_SECONDS = 3;

/** The demos of a site by name, each loaded when it is wanted. */
export type Demos = Readonly<Record<string, () => Promise<{ readonly default: Demo }>>>;

export interface Description extends Pick<Demo, "title" | "about" | "note"> {
  readonly name: string;
  readonly parts: readonly string[];
}

/** What the page reaches in the worker. */
export class Host {
  readonly #demos: Demos;
  readonly #listed: string[];

  constructor(demos: Demos, unlisted: Demos = {}) {
    this.#demos = { ...demos, ...unlisted };
    this.#listed = Object.keys(demos);
  }

  names(): string[] {
    return this.#listed;
  }

  async describe(name: string): Promise<Description> {
    const { title, about, note, boards } = await this.#load(name);
    return { name, title, about, note, parts: boards.map(({ part }) => part) };
  }

  /** What a demo shows a moment after it is switched on. */
  async poster(name: string): Promise<Picture | undefined> {
    const session = await Session.open(await this.#load(name));
    session.run(POSTER_SECONDS);
    return session.machine.screen?.picture();
  }

  async open(name: string, options: SessionOptions, audience: Audience): Promise<Player> {
    return proxy(new Player(await Session.open(await this.#load(name), options), audience));
  }

  async #load(name: string): Promise<Demo> {
    if (!Object.hasOwn(this.#demos, name)) throw unknownName("demo", name, this.names());
    return (await this.#demos[name]()).default;
  }
}
