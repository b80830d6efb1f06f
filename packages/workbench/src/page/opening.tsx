/** The ways to bring files to a page: a drop, the pickers, and "Open as" for raw files. */
import type { Signal } from "@preact/signals";
import type { LayoutName, SampleFormat } from "@tv/video";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { OpenAs } from "../session/dropped-files.js";
import { Choice, plainOptions } from "./controls.js";
import { droppedIn, pickedFolder, type Brought } from "./dropped.js";
import { Icon } from "./icon.js";

const LAYOUTS: Readonly<Record<LayoutName, string>> = {
  bt8x8: "VBI capture, bt8x8",
  cx88: "VBI capture, cx88",
  saa7131: "VBI capture, saa7131",
  saa7134: "VBI capture, saa7134",
  tbc: "TBC fields",
  "tbc-vbi": "TBC fields, VBI lines only",
  cvbs: "Composite samples",
  iq: "IQ samples",
};

type Kinds = readonly (readonly [OpenAs, string])[];

const SAMPLE_KINDS: Kinds = Object.entries(LAYOUTS).map(([layout, text]) => [{ layout: layout as LayoutName }, text]);
const USUAL = [undefined, "Usual"] as const;

/** The whole window takes a drop. */
export function DropTarget({ text, onFiles }: { text: string; onFiles: (files: Brought) => void }): VNode | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") onFiles(droppedIn(event.dataTransfer));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow, listeners);
    return () => listeners.abort();
  }, []);
  return over ? <div class="drop">{text}</div> : null;
}

export function Pickers({ onFiles }: { onFiles: (files: Brought) => void }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    onFiles(input.webkitdirectory ? pickedFolder(input.files ?? []) : [...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <>
      <input ref={picker} type="file" multiple hidden onChange={pick} />
      <button class="primary" onClick={() => picker.current?.click()}>
        <Icon name="open" /> Open files
      </button>
      <input ref={folderPicker} type="file" {...{ webkitdirectory: true }} hidden onChange={pick} />
      <button onClick={() => folderPicker.current?.click()}>Open a folder</button>
    </>
  );
}

/** @param kinds - What a file may be said to be, beside samples. */
export function OpenAsFields({ openAs, kinds = [] }: { openAs: Signal<OpenAs>; kinds?: Kinds }): VNode {
  const { kind, layout, sample, lines } = openAs.value;
  const options: Kinds = [[{}, "Automatic"], ...kinds, ...SAMPLE_KINDS];
  const change = (changes: OpenAs): void => void (openAs.value = { ...openAs.value, ...changes });
  const chosen = options.find(([it]) => it.kind === kind && it.layout === layout)?.[0] ?? {};
  return (
    <>
      <Choice label="Open as" value={chosen} options={options} onChange={(it) => (openAs.value = it)} />
      {layout && (
        <>
          <label class="field">
            MHz
            <input
              type="number"
              min={1}
              max={200}
              step="any"
              placeholder="Usual"
              onInput={(event) => change({ rate: event.currentTarget.valueAsNumber * 1e6 || undefined })}
            />
          </label>
          <Choice<SampleFormat | undefined>
            label="Sample"
            value={sample}
            options={[USUAL, ...plainOptions(["u8", "s16", "u16", "f32"])]}
            onChange={(it) => change({ sample: it })}
          />
          <Choice<OpenAs["lines"]>
            label="Lines"
            value={lines}
            options={[USUAL, ...plainOptions([625, 525])]}
            onChange={(it) => change({ lines: it })}
          />
        </>
      )}
    </>
  );
}
