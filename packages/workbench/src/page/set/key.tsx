import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { useBench } from "../bench.js";
import { useStatus } from "../use-view.js";
import { pushKey, SHORTCUTS } from "./keys.js";

interface KeyProps {
  /** As `tv run --keys` has it. */
  name: string;
  /** What a screen reader says; the name by default. */
  label?: string;
  children?: ComponentChildren;
}

/** A key of the remote control or the front panel. A pointer does not take the focus, so Enter stays the OK key. */
export function Key({ name, label = name, children }: KeyProps): VNode {
  const bench = useBench();
  const letGo = useRef(() => {});
  const shortcut = Object.keys(SHORTCUTS).find((it) => SHORTCUTS[it] === name);
  const reason = useStatus(({ keys }) => (Object.hasOwn(keys.unused, name) ? keys.unused[name] : undefined));
  const hint = shortcut && shortcut !== name ? `${label} (${shortcut})` : undefined;
  const release = (): void => letGo.current();
  return (
    <button
      class={bench.pressed.value === name ? "key down" : "key"}
      data-key={name}
      aria-label={label}
      title={reason ? `${label}: ${reason}` : hint}
      aria-disabled={reason ? true : undefined}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        if (event.button === 0) letGo.current = pushKey(bench, name);
      }}
      onPointerUp={release}
      onPointerLeave={release}
      onPointerCancel={release}
      onClick={(event) => event.detail === 0 && pushKey(bench, name)()}
      onContextMenu={(event) => event.preventDefault()}
    >
      {children}
    </button>
  );
}
