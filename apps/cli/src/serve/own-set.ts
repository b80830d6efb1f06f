/** The addresses below `/own/`, by which the page follows a user's set. `apps/web/src/own-set.ts` is the other end. */
import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { dirname } from "node:path";
import { tell } from "../io/terminal.js";
import { ownFiles, type OwnFiles, type OwnFlags } from "./own-files.js";
import type { Reply } from "./site.js";

/** A linker writes several files, so none is read until all have stood this long. */
const SETTLE_MILLISECONDS = 200;

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 16);

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return digest(`${path} ${stats?.size} ${stats?.mtimeMs}`);
}

/** Files are looked at when the page asks, so nothing is watched while no page is open. */
export class OwnSet {
  readonly #read: () => Promise<OwnFiles>;
  #own: OwnFiles;
  #stamp: string;
  #error: string | undefined;
  /** A change that has been seen, and when. */
  #change = { stamp: "", since: 0 };
  #reading = Promise.resolve();

  private constructor(read: () => Promise<OwnFiles>, own: OwnFiles) {
    this.#read = read;
    this.#own = own;
    this.#stamp = this.#stampNow();
  }

  /** A set that cannot be used is refused at the start; later, the page is told why and keeps what it has. */
  static async open(part: string, flags: OwnFlags): Promise<OwnSet> {
    const read = (): Promise<OwnFiles> => ownFiles(part, flags);
    return new OwnSet(read, await read());
  }

  async reply(path: string): Promise<Reply | undefined> {
    if (path === "/own/set.json") {
      await (this.#reading = this.#reading.then(() => this.#refresh()));
      return { type: ".json", body: JSON.stringify(this.#manifest()) };
    }
    const [, kind, key] = /^\/own\/(file|module)\/(?:\w+\/)?(\w+)(?:\.js)?$/.exec(path) ?? [];
    const module = kind === "module" ? this.#own.modules?.[Number(key)] : undefined;
    if (module) return { type: ".js", body: module.text };
    const file = kind === "file" ? this.#own.files.find((it) => stampOf(it.path) === key) : undefined;
    return file && { type: "", body: createReadStream(file.path) };
  }

  #manifest(): object {
    const { files, modules, ...about } = this.#own;
    return {
      ...about,
      edition: digest(this.#stamp + this.#error),
      error: this.#error,
      files: files.map(({ name, path }) => ({ name, url: `/own/file/${stampOf(path)}` })),
      module: modules && `/own/module/${digest(modules.map(({ text }) => text).join())}/0.js`,
    };
  }

  #stampNow(): string {
    const { files, modules = [] } = this.#own;
    const paths = [...files, ...modules].map(({ path }) => path);
    // What was missing is not among the files that are known, but its coming changes a folder.
    return [...paths, ...(this.#error ? paths.map((path) => dirname(path)) : [])].map(stampOf).join();
  }

  async #refresh(): Promise<void> {
    const stamp = this.#stampNow();
    if (stamp === this.#stamp) return;
    if (stamp !== this.#change.stamp) this.#change = { stamp, since: Date.now() };
    if (Date.now() - this.#change.since < SETTLE_MILLISECONDS) return;
    try {
      this.#own = await this.#read();
      this.#error = undefined;
      tell("The files have changed; the page is loading them.");
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      if (message !== this.#error) tell(`error: ${message}`);
      this.#error = message;
    }
    this.#stamp = this.#stampNow();
  }
}
