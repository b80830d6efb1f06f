/** Files in and out. */
import type { LayoutName, SampleFormat } from "@tv/video";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { OpenAs } from "../session/dropped-files.js";
import type { DownloadKind } from "../worker/downloads.js";
import { useBench } from "./bench.js";
import { Choice, plainOptions } from "./controls.js";
import { droppedIn, pickedFolder } from "./dropped.js";
import { Icon } from "./icon.js";
import { useStatus } from "./use-view.js";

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

const KINDS: readonly (readonly [OpenAs, string])[] = [
  [{}, "Automatic"],
  [{ kind: "firmware" }, "Firmware"],
  [{ kind: "eeprom" }, "EEPROM"],
  [{ kind: "font" }, "Character ROM"],
  ...Object.entries(LAYOUTS).map(([layout, text]) => [{ layout: layout as LayoutName }, text] as const),
];

const USUAL = [undefined, "Usual"] as const;

/** The whole window takes a drop. */
export function DropTarget(): VNode | null {
  const bench = useBench();
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") bench.load(droppedIn(event.dataTransfer));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow, listeners);
    return () => listeners.abort();
  }, []);
  return over ? <div class="drop">Drop it on the set</div> : null;
}

function OpenAsFields(): VNode {
  const { openAs } = useBench();
  const { kind, layout, sample, lines } = openAs.value;
  const change = (changes: OpenAs): void => void (openAs.value = { ...openAs.value, ...changes });
  const chosen = KINDS.find(([it]) => it.kind === kind && it.layout === layout)?.[0] ?? {};
  return (
    <>
      <Choice label="Open as" value={chosen} options={KINDS} onChange={(it) => (openAs.value = it)} />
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

function SaveButton({ kind, text }: { kind: DownloadKind; text: string }): VNode {
  const bench = useBench();
  return (
    <button onClick={() => bench.download(kind)}>
      <Icon name="save" /> {text}
    </button>
  );
}

export function Files(): VNode {
  const bench = useBench();
  const picker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const [hasEeprom, hasAerial, vcd] = [
    useStatus((it) => it.has.eeprom),
    useStatus((it) => it.has.aerial),
    useStatus((it) => it.vcd),
  ];
  const pick = (input: HTMLInputElement): void => {
    bench.load(input.webkitdirectory ? pickedFolder(input.files ?? []) : [...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <div class="files">
      <section class="panel">
        <h2>Bring your own</h2>
        <p>
          Drop files or a folder anywhere on the page:{" "}
          {hasAerial
            ? "firmware with its .cdb and C files, teletext as T42 or TTI, captions as SCC or SRT, samples, a picture, an EEPROM or a snapshot."
            : "Antiope streams, page memory images, a character ROM or a snapshot."}{" "}
          Nothing leaves your computer.
        </p>
        <div class="row">
          <input ref={picker} type="file" multiple hidden onChange={(event) => pick(event.currentTarget)} />
          <button class="primary" onClick={() => picker.current?.click()}>
            <Icon name="open" /> Open files
          </button>
          <input
            ref={folderPicker}
            type="file"
            {...{ webkitdirectory: true }}
            hidden
            onChange={(event) => pick(event.currentTarget)}
          />
          <button onClick={() => folderPicker.current?.click()}>Open a folder</button>
          <OpenAsFields />
          <button onClick={() => bench.order(({ session }) => session.reset())}>Reset the demo</button>
        </div>
      </section>
      <section class="panel">
        <h2>Take away</h2>
        <p>
          A snapshot holds the whole set and its firmware, and <code>tv run --load</code> carries on from it. A VCD of
          the pins opens in PulseView or GTKWave.
        </p>
        <div class="row">
          <SaveButton kind="screenshot" text="Screenshot" />
          <SaveButton kind="snapshot" text="Snapshot" />
          {hasEeprom && <SaveButton kind="eeprom" text="EEPROM" />}
          {vcd === "none" ? (
            <button onClick={() => bench.order(({ downloads }) => downloads.startVcd())}>Record a VCD</button>
          ) : (
            <SaveButton kind="vcd" text={vcd === "recording" ? "Stop and save the VCD" : "Save the VCD"} />
          )}
        </div>
      </section>
    </div>
  );
}
