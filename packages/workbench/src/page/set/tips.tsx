import type { VNode } from "preact";
import { useBench } from "../bench.js";

/** A longer run of keys is shown only when the pointer rests on its tip. */
const MOST_KEYS_SHOWN = 8;

/** Things to try. Each plays its keys. */
export function Tips(): VNode {
  const { demo, order, status } = useBench();
  const { tips, isDemosOwn, has } = status.value;
  return (
    <div class="tips" role="group" aria-label="Things to try">
      {isDemosOwn && demo.note && <p class="note">{demo.note}</p>}
      {tips.map(({ keys, text }) => {
        const pressed = keys.split(" ").filter((key) => !key.startsWith("+"));
        return (
          <button key={text} title={pressed.join(" ")} onClick={() => order((player) => player.showTip(text))}>
            {text}
            <span>{pressed.length <= MOST_KEYS_SHOWN && pressed.map((key, at) => <kbd key={at}>{key}</kbd>)}</span>
          </button>
        );
      })}
      {!isDemosOwn && has.tips && (
        <button onClick={() => order(({ session }) => session.dropFiles())}>
          Put my files away, and show the tips
        </button>
      )}
      <p class="keyboard">
        The keyboard works too: digits, arrows, <kbd>t</kbd> for text, <kbd>m</kbd> for the menu. Rest the pointer on a
        key to see its letter.
      </p>
    </div>
  );
}
