/** Files in and out. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { DownloadKind } from "../worker/downloads.js";
import { useBench } from "./bench.js";
import { Icon } from "./icon.js";
import { OpenAsFields, Pickers } from "./opening.js";
import { useStatus } from "./use-view.js";

const KINDS = [
  [{ kind: "firmware" }, "Firmware"],
  [{ kind: "eeprom" }, "EEPROM"],
  [{ kind: "font" }, "Character ROM"],
] as const;

/** It asks first if there is an EEPROM to lose. */
function Reset({ asks }: { asks: boolean }): VNode {
  const bench = useBench();
  const [asking, setAsking] = useState(false);
  const reset = (): void => {
    setAsking(false);
    bench.reset();
  };
  return (
    <>
      <button onClick={() => (asks ? setAsking(!asking) : reset())}>Reset the demo</button>
      {asking && (
        <div class="notice" role="alertdialog" aria-label="Reset the demo">
          <span>This blanks the EEPROM, which holds the set's settings and stations.</span>
          <button onClick={reset}>Blank it and reset</button>
          <button onClick={() => setAsking(false)}>Keep it</button>
        </div>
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
  const [hasEeprom, hasAerial, vcd] = [
    useStatus((it) => it.has.eeprom),
    useStatus((it) => it.has.aerial),
    useStatus((it) => it.vcd),
  ];
  return (
    <div class="files">
      <section class="panel">
        <h2>Bring your own</h2>
        <p>
          Drop files or a folder anywhere on the page:{" "}
          {hasAerial
            ? "firmware with its .cdb and C files, a .set.json, teletext as T42 or TTI, captions as SCC or SRT, samples, a picture, an EEPROM or a snapshot."
            : "Antiope streams, page memory images, a character ROM or a snapshot."}{" "}
          Nothing leaves your computer.
        </p>
        <div class="row">
          <Pickers onFiles={(files) => bench.load(files)} />
          <OpenAsFields openAs={bench.openAs} kinds={KINDS} />
          <Reset asks={hasEeprom} />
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
