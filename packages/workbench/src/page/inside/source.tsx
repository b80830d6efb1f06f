import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useBench } from "../bench.js";
import { Choice, plainOptions } from "../controls.js";
import { useFetched, useStatus } from "../use-view.js";
import { cTokens } from "./c-tokens.js";
import { Gutter } from "./gutter.js";
import { useMarked, useViewState } from "./view-state.js";

/** A longer file would make the page crawl. */
const MOST_LINES = 20_000;

/** The C source. It follows the CPU whenever the set is paused. */
export function Source(): VNode {
  const { status } = useBench();
  const marked = useMarked();
  const link = useViewState().marked.value;
  const edition = useStatus((it) => it.edition);
  const stoppedFile = useStatus(({ state, location }) => (state === "paused" ? location?.file : undefined));
  const stoppedLine = useStatus(({ state, location }) => (state === "paused" ? location?.line : undefined));
  const marks = useStatus(({ breakpoints }) => breakpoints.map(({ id, text }) => id + text).join());
  const [shown, setShown] = useState<{ file?: string; line?: number }>({});
  useEffect(() => void (stoppedFile && setShown({ file: stoppedFile, line: stoppedLine })), [stoppedFile, stoppedLine]);
  useEffect(() => void (marked?.file && setShown(marked)), [marked?.address, marked?.bank, link]);

  const source = useFetched((instruments) => instruments.source(shown.file), [shown.file, edition]);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = scroller.current;
    const row = box?.children.item((shown.line ?? source?.firstLine ?? 1) - 1);
    if (!box || !(row instanceof HTMLElement)) return;
    const place = row.offsetTop - box.scrollTop;
    if (place < 0 || place > box.clientHeight - 2 * row.offsetHeight)
      box.scrollTop = row.offsetTop - box.clientHeight / 3;
  }, [source, shown]);

  const rows = useMemo(() => {
    if (source?.text === undefined) return undefined;
    const { file, lines, text } = source;
    const hasCode = new Set(lines);
    return cTokens(text)
      .slice(0, MOST_LINES)
      .map((tokens, index) => {
        const line = index + 1;
        const set = status.peek().breakpoints.some(({ location }) => location?.file === file && location.line === line);
        const here = file === stoppedFile && line === stoppedLine;
        return (
          <div
            key={line}
            class={file === marked?.file && line === marked.line ? "line marked" : "line"}
            aria-current={here ? "step" : undefined}
          >
            {hasCode.has(line) ? (
              <Gutter place={`${file}:${line}`} set={set}>
                {line}
              </Gutter>
            ) : (
              <span class="gutter">{line}</span>
            )}
            <code>{tokens.map(({ text: token, kind }) => (kind ? <span class={kind}>{token}</span> : token))}</code>
          </div>
        );
      });
  }, [source, stoppedFile, stoppedLine, marks, marked?.file, marked?.line]);

  return (
    <div class="source">
      {source && (
        <Choice
          label="Source file"
          quiet
          value={source.file}
          options={plainOptions(source.files)}
          onChange={(file) => setShown({ file })}
        />
      )}
      <div ref={scroller} class="listing" tabIndex={0} role="group" aria-label="Source">
        {rows ?? (source && <p class="empty">Drop {source.file} on the page to see it here.</p>)}
      </div>
    </div>
  );
}
