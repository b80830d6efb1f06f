/** The wall of pages, and one of them at full size. Only tiles that are in view have a picture. */
import type { RecordedPage } from "@tv/recordings";
import type { Picture } from "@tv/video";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Check, PictureCanvas } from "../page/controls.js";
import { Icon } from "../page/icon.js";
import { withoutMosaics } from "../screen-words.js";
import type { Service } from "./desk.js";
import { counted } from "./words.js";

const TILE = { width: 384, height: 288 };
/** Tiles are drawn for this long in each frame, so that the page stays quick while hundreds arrive. */
const DRAWING_MILLISECONDS = 8;

class Painter {
  readonly #waiting = new Map<HTMLCanvasElement, RecordedPage>();
  #whole: OffscreenCanvas | undefined;
  #picture: Picture | undefined;

  paint(canvas: HTMLCanvasElement, page: RecordedPage): void {
    if (this.#waiting.size === 0) requestAnimationFrame(() => this.#work());
    this.#waiting.set(canvas, page);
  }

  #work(): void {
    const end = performance.now() + DRAWING_MILLISECONDS;
    for (const [canvas, page] of this.#waiting) {
      if (performance.now() > end) return void requestAnimationFrame(() => this.#work());
      this.#waiting.delete(canvas);
      if (canvas.isConnected) this.#draw(canvas, page);
    }
  }

  #draw(canvas: HTMLCanvasElement, page: RecordedPage): void {
    const { width, height, pixels } = (this.#picture = page.picture({ reuse: this.#picture }));
    const whole = (this.#whole ??= new OffscreenCanvas(width, height));
    const bytes = new Uint8ClampedArray(pixels.buffer as ArrayBuffer, pixels.byteOffset, pixels.byteLength);
    whole.getContext("2d")?.putImageData(new ImageData(bytes, width, height), 0, 0);
    canvas.getContext("2d", { alpha: false })?.drawImage(whole, 0, 0, TILE.width, TILE.height);
  }
}

const painter = new Painter();

const isBlank = ({ text }: RecordedPage): boolean => text.slice(1).every((row) => row.trim() === "");

function Tile({ subpages, onOpen }: { subpages: readonly RecordedPage[]; onOpen: () => void }): VNode {
  const [first] = subpages;
  const tile = useRef<HTMLButtonElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [near, setNear] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setNear(entries.at(-1)?.isIntersecting ?? false), {
      rootMargin: "300px",
    });
    if (tile.current) observer.observe(tile.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => void (canvas.current && painter.paint(canvas.current, first)), [near, first]);
  return (
    <button ref={tile} class="tile" aria-label={`Page ${first.number}`} onClick={onOpen}>
      <span class="glass">{near && <canvas ref={canvas} {...TILE} />}</span>
      <b>{first.number}</b>
      {subpages.length > 1 ? <small>×{subpages.length}</small> : near && isBlank(first) && <small>blank</small>}
    </button>
  );
}

interface ViewerProps {
  pages: readonly RecordedPage[];
  at: number;
  onMove: (page?: RecordedPage) => void;
}

function Viewer({ pages, at, onMove }: ViewerProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [reveal, setReveal] = useState(false);
  const page = pages[at];
  const picture = useMemo(() => page.picture({ reveal }), [page, reveal]);
  const step = (by: number): void => onMove(pages.at((at + by) % pages.length));
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="viewer"
      aria-label={`Page ${page.name}`}
      onClose={() => onMove()}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
      onKeyDown={({ key }) => (key === "ArrowLeft" ? step(-1) : key === "ArrowRight" && step(1))}
    >
      <div class="glass">
        <PictureCanvas picture={picture} label={`The screen of page ${page.name}`} />
      </div>
      <pre class="unseen" aria-live="polite">
        {withoutMosaics(page.text)}
      </pre>
      <div class="row">
        <button class="round" aria-label="Previous" onClick={() => step(-1)}>
          <Icon name="left" />
        </button>
        <button class="round" aria-label="Next" onClick={() => step(1)}>
          <Icon name="right" />
        </button>
        <h2>{page.name}</h2>
        <Check label="Reveal" checked={reveal} onChange={setReveal} />
        <button class="round" aria-label="Close" onClick={() => dialog.current?.close()}>
          <Icon name="close" />
        </button>
      </div>
    </dialog>
  );
}

const answers = ({ number, text }: RecordedPage, wanted: string): boolean =>
  number.toLowerCase().startsWith(wanted) ||
  (!/^\d+$/.test(wanted) && text.slice(1).some((row) => row.toLowerCase().includes(wanted)));

export function Wall({ service }: { service: Service }): VNode {
  const [search, setSearch] = useState("");
  const [opened, setOpened] = useState<string>();
  const wanted = search.trim().toLowerCase();
  const groups = [...service.keys()]
    .sort()
    .map((number) => service.get(number) ?? [])
    .map((subpages) => (wanted ? subpages.filter((page) => answers(page, wanted)) : subpages))
    .filter((subpages) => subpages.length > 0);
  const pages = groups.flat();
  const at = opened === undefined ? -1 : pages.findIndex(({ name }) => name === opened);
  return (
    <section class="wall" aria-label="Pages">
      <header class="row">
        <h2>{counted(groups.length, "page")}</h2>
        <span>{counted(pages.length, "subpage")}</span>
        <input
          type="search"
          aria-label="Find a page"
          placeholder="Find a number or a word"
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </header>
      <div class="tiles">
        {groups.map((subpages) => (
          <Tile key={subpages[0].number} subpages={subpages} onOpen={() => setOpened(subpages[0].name)} />
        ))}
      </div>
      {at >= 0 && <Viewer pages={pages} at={at} onMove={(page) => setOpened(page?.name)} />}
    </section>
  );
}
