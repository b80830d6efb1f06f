import type { VNode } from "preact";
import { useBench } from "../bench.js";

/** Things to try. Each presses its keys. */
export function Tips(): VNode {
  const { demo, order } = useBench();
  return (
    <div class="tips" role="group" aria-label="Things to try">
      {demo.tips?.map(({ keys, text }) => (
        <button key={keys} onClick={() => order(({ session }) => session.press(keys))}>
          {text}
          <span>
            {keys.split(" ").map((key, index) => (
              <kbd key={index}>{key}</kbd>
            ))}
          </span>
        </button>
      ))}
      <p>
        The keyboard works too: digits, arrows, <kbd>t</kbd> for text, <kbd>m</kbd> for the menu. Rest the pointer on a
        key to see its letter.
      </p>
    </div>
  );
}
