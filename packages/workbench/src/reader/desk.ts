/** The page's side of the reader: what has been found so far, and the way to start and stop jobs. */
import { batch, signal } from "@preact/signals";
import { RecordedPage, type Progress, type RecordingInfo } from "@tv/recordings";
import { proxy } from "comlink";
import { messageOf } from "../message-of.js";
import type { Brought, Folder } from "../page/dropped.js";
import type { Far } from "../page/far.js";
import { save } from "../page/save.js";
import type { OpenAs } from "../session/dropped-files.js";
import type { Choices, Outcome, Reader, Report, SentPage, Wanted } from "./reader.js";

export type FarReader = Far<Reader<File | Folder>>;

/** The subpages of each page, by its number. */
export type Service = ReadonlyMap<string, readonly RecordedPage[]>;

/** A page that is unchanged keeps its list, so that its tile is not drawn again. */
function withPages(earlier: Service, pages: readonly SentPage[]): Service {
  const changed = new Map<string, Map<string, RecordedPage>>();
  for (const page of pages.map(([data, version]) => new RecordedPage(data, version))) {
    const subpages = changed.get(page.number) ?? new Map(earlier.get(page.number)?.map((it) => [it.name, it]));
    changed.set(page.number, subpages.set(page.name, page));
  }
  const service = new Map(earlier);
  for (const [number, subpages] of changed) {
    service.set(
      number,
      [...subpages.values()].sort((a, b) => parseInt(a.subpage, 16) - parseInt(b.subpage, 16)),
    );
  }
  return service;
}

export class Desk {
  readonly openAs = signal<OpenAs>({});
  readonly choices = signal<Choices>({ squash: true });
  /** The files of the last reading. */
  readonly files = signal<readonly (File | Folder)[]>([]);
  readonly service = signal<Service>(new Map());
  readonly facts = signal<readonly RecordingInfo[]>([]);
  readonly warnings = signal<readonly string[]>([]);
  readonly error = signal<string>();
  /** Absent between jobs. */
  readonly progress = signal<Progress & { readonly started: number }>();
  readonly outcome = signal<Omit<Outcome, "pages">>();
  readonly alphabets: readonly string[];
  readonly #reader: FarReader;
  #jobs = Promise.resolve();
  /** The reading that was last asked for. */
  #latest: { readonly openAs: OpenAs } | undefined;

  constructor(reader: FarReader, alphabets: readonly string[]) {
    this.#reader = reader;
    this.alphabets = alphabets;
  }

  /** Stops whatever is being read. "Open as" and the PID belong to the files that they were chosen for. */
  readonly open = (brought: Brought): void => {
    void Promise.resolve(brought).then(
      (files) => {
        if (files.length === 0) return;
        if (this.openAs.value === this.#latest?.openAs) this.openAs.value = {};
        this.choices.value = { ...this.choices.value, pid: undefined };
        this.files.value = files;
        this.read();
      },
      (error: unknown) => (this.error.value = messageOf(error)),
    );
  };

  /** Reads the files with the choices as they stand. */
  readonly read = (): void => {
    const reading = (this.#latest = { openAs: this.openAs.value });
    this.stop();
    this.#run(async () => {
      if (reading !== this.#latest) return;
      batch(() => {
        this.outcome.value = undefined;
        this.service.value = new Map();
        this.facts.value = this.warnings.value = [];
      });
      const choices = { ...this.choices.value, ...reading.openAs };
      const { pages, ...outcome } = await this.#reader.read(this.files.value, choices, proxy(this.#hear));
      this.service.value = withPages(new Map(), pages);
      this.outcome.value = outcome;
    });
  };

  readonly stop = (): void => void this.#reader.stop();

  download(wanted: Wanted): void {
    this.#run(async () => {
      const file = await this.#reader.file(wanted, proxy(this.#hear));
      if (file) save(file);
    });
  }

  #run(job: () => Promise<void>): void {
    this.#jobs = this.#jobs.then(async () => {
      this.error.value = undefined;
      this.progress.value = { fraction: 0, text: "", started: performance.now() };
      await job().catch((error: unknown) => (this.error.value = messageOf(error)));
      this.progress.value = undefined;
    });
  }

  readonly #hear = ({ fraction, text, pages = [], facts, warnings = [] }: Report): void => {
    const earlier = this.progress.value;
    if (!earlier) return;
    batch(() => {
      this.progress.value = { fraction, text, started: fraction > 0 ? earlier.started : performance.now() };
      if (pages.length > 0) this.service.value = withPages(this.service.value, pages);
      if (facts) this.facts.value = facts;
      const all = new Set([...this.warnings.value, ...warnings]);
      if (all.size > this.warnings.value.length) this.warnings.value = [...all];
    });
  };
}
