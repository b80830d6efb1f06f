import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useBench } from "../bench.js";
import { useFetched } from "../use-view.js";

const KEYS: Readonly<Partial<Record<string, string>>> = {
  Enter: "\r",
  Backspace: "\b",
  Delete: "\x7f",
  Escape: "\x1b",
};

/** What a key sends. Tab leaves the terminal, Ctrl-V pastes, and Ctrl-C copies while something is selected. */
function typed({ key, ctrlKey, altKey, metaKey }: KeyboardEvent, hasSelection: boolean): string | undefined {
  if (metaKey) return undefined;
  if (!ctrlKey || altKey) return KEYS[key] ?? ([...key].length === 1 ? key : undefined);
  const isBrowsers = !/^[a-z]$/i.test(key) || /v/i.test(key) || (/c/i.test(key) && hasSelection);
  return isBrowsers ? undefined : String.fromCharCode(key.charCodeAt(0) & 0x1f);
}

/** The terminal on the set's serial pins. Only the firmware echoes. */
export function Terminal(): VNode {
  const { player, revision, order } = useBench();
  const text = useFetched(() => player.terminal.text(), [revision.value]) ?? "";
  const paper = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => paper.current?.scrollTo({ top: paper.current.scrollHeight }), [text]);
  const send = (event: Event, characters: string | null | undefined): void => {
    if (!characters) return;
    event.preventDefault();
    order(({ terminal }) => terminal.type(characters.replace(/\r?\n/g, "\r")));
  };
  return (
    <section class="terminal">
      <textarea
        ref={paper}
        aria-label="Terminal"
        placeholder="What the firmware sends shows here. Click to type."
        spellcheck={false}
        value={text}
        onKeyDown={(event) =>
          send(event, typed(event, event.currentTarget.selectionStart !== event.currentTarget.selectionEnd))
        }
        onPaste={(event) => send(event, event.clipboardData?.getData("text"))}
        onBeforeInput={(event) => (event.preventDefault(), send(event, event.data))}
      />
      <button onClick={() => order((set) => set.power(true))}>Reset</button>
    </section>
  );
}
