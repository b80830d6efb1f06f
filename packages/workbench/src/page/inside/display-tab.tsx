import { hex } from "@tv/sim";
import type { Picture } from "@tv/video";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CellView } from "../../session/views/display.js";
import { useBench } from "../bench.js";
import { Group, PictureCanvas, Slider } from "../controls.js";
import { useFetched, useStatus, useView } from "../use-view.js";

const cssColour = (word: number): string => `#${hex(word, 3)}`;
const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The part of the screen that a cell takes. */
function cutOut({ width, height, pixels }: Picture, box: CellView["box"]): Picture {
  const [left, across] = [box.left, box.width].map((share) => Math.round(share * width));
  const [top, down] = [box.top, box.height].map((share) => Math.round(share * height));
  const pixelAt = (_: number, at: number): number =>
    pixels[(top + Math.floor(at / across)) * width + left + (at % across)];
  return { width: across, height: down, pixels: new Uint32Array(across * down).map(pixelAt) };
}

function CellFacts({ cell, box }: CellView): VNode {
  const picture = useBench().picture.peek();
  const { row, column, code, character, ...rest } = cell;
  const attributes = Object.entries({ row, column, code: `${hex(Number(code))}H`, ...rest });
  const facts = attributes.filter(([, value]) => typeof value !== "boolean");
  const flags = Object.entries(rest).filter(([, value]) => typeof value === "boolean");
  return (
    <div class="cell">
      <PictureCanvas picture={picture && cutOut(picture, box)} label={`The character "${character}"`} />
      <div>
        <dl class="facts">
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value === -1 ? "none" : value}</dd>
            </div>
          ))}
        </dl>
        <p class="flags">
          {flags.map(([name, on]) => (
            <span key={name} aria-hidden={!on}>
              {name}
            </span>
          ))}
        </p>
      </div>
    </div>
  );
}

function PointedCell(): VNode {
  const { pointer, marked } = useBench();
  const { x, y } = pointer.value;
  const view = useView((instruments) => instruments.cell(x, y), [x, y]);
  useEffect(() => {
    marked.value = view?.box;
    return () => (marked.value = undefined);
  }, [view]);
  return (
    <Group title="The cell under the pointer">
      {view ? (
        <CellFacts {...view} />
      ) : (
        <p class="cell empty">There is no cell here. Point at some text on the screen.</p>
      )}
      <div class="pair">
        <Slider
          label="Across"
          value={x}
          limits={[0, 1]}
          step={0.01}
          describe={percent}
          onChange={(it) => (pointer.value = { x: it, y })}
        />
        <Slider
          label="Down"
          value={y}
          limits={[0, 1]}
          step={0.01}
          describe={percent}
          onChange={(it) => (pointer.value = { x, y: it })}
        />
      </div>
    </Group>
  );
}

function Font(): VNode | null {
  const font = useFetched((instruments) => instruments.font(), [useStatus((status) => status.edition)]);
  const [pointed, setPointed] = useState(0);
  if (!font) return null;
  const { sheet, width, height, count } = font;
  const point = (event: PointerEvent, box: DOMRect): void => {
    const scale = sheet.width / box.width;
    const column = Math.floor(((event.clientX - box.left) * scale) / (width + 1));
    const row = Math.floor(((event.clientY - box.top) * scale) / (height + 1));
    setPointed(Math.min(count - 1, (row * sheet.width) / (width + 1) + column));
  };
  return (
    <Group title={`Character ROM: ${count} characters of ${width} × ${height}`}>
      <p class="reading">Under the pointer: {hex(pointed)}H</p>
      <div class="font" onPointerMove={(event) => point(event, event.currentTarget.getBoundingClientRect())}>
        <PictureCanvas picture={sheet} label="Every character of the ROM" />
      </div>
    </Group>
  );
}

export function DisplayTab(): VNode | null {
  const table = useView((instruments) => instruments.colours());
  if (!table) return null;
  return (
    <div class="stack">
      <PointedCell />
      <Group
        title={
          table.address === undefined
            ? "Colours, which are fixed"
            : `Colour look-up table, at ${hex(table.address, 4)}H`
        }
      >
        <ol class="clut">
          {table.colours.map((word, entry) => (
            <li key={entry}>
              <span style={{ background: cssColour(word) }} />
              <b>{entry}</b>
              {hex(word, 3)}
            </li>
          ))}
        </ol>
      </Group>
      <Font />
    </div>
  );
}
