/** The small controls that the panels share. */
import type { Picture } from "@tv/video";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

type Option<Value> = readonly [value: Value, text: string];

interface ChoiceProps<Value> {
  label: string;
  /** Keeps the label for screen readers only. */
  quiet?: boolean;
  value: Value;
  options: readonly Option<Value>[];
  onChange: (value: Value) => void;
}

export const plainOptions = <Value extends string | number>(values: readonly Value[]): Option<Value>[] =>
  values.map((it) => [it, String(it)]);

export function Choice<Value>({ label, quiet, value, options, onChange }: ChoiceProps<Value>): VNode {
  return (
    <label class="field">
      {!quiet && <span aria-hidden="true">{label}</span>}
      <select aria-label={label} onChange={(event) => onChange(options[event.currentTarget.selectedIndex][0])}>
        {options.map(([each, text]) => (
          <option key={text} selected={each === value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface SliderProps {
  label: string;
  value: number;
  limits: readonly [number, number];
  step: number;
  describe: (value: number) => string;
  onChange: (value: number) => void;
}

/** While it is being moved, it shows the hand's value and not the set's, which follows a moment later. */
export function Slider({ label, value, limits: [min, max], step, describe, onChange }: SliderProps): VNode {
  const [moving, setMoving] = useState<number>();
  const settle = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const shown = moving ?? value;
  const move = (steps: number): void => {
    setMoving(steps * step);
    onChange(steps * step);
    clearTimeout(settle.current);
    settle.current = setTimeout(() => setMoving(undefined), 600);
  };
  return (
    <label class="slider">
      <span aria-hidden="true">{label}</span>
      <span class="reading" aria-hidden="true">
        {describe(shown)}
      </span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={describe(shown)}
        min={Math.round(min / step)}
        max={Math.round(max / step)}
        value={Math.round(shown / step)}
        onInput={(event) => move(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
}): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface EntryProps {
  label: string;
  placeholder: string;
  action: string;
  /** The field is emptied if this gives true. */
  onEnter: (text: string) => boolean | Promise<boolean>;
  children?: ComponentChildren;
}

/** A line to type in, with a button. */
export function Entry({ label, placeholder, action, onEnter, children }: EntryProps): VNode {
  const [text, setText] = useState("");
  const submit = async (): Promise<void> => {
    if (text.trim() !== "" && (await onEnter(text.trim()))) setText("");
  };
  return (
    <form
      class="entry"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      {children}
      <input
        type="text"
        aria-label={label}
        placeholder={placeholder}
        value={text}
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button>{action}</button>
    </form>
  );
}

export function Group({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="group">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

export function PictureCanvas({ picture, label }: { picture: Picture | undefined; label: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!picture || !canvas.current) return;
    const { width, height, pixels } = picture;
    if (canvas.current.width !== width || canvas.current.height !== height)
      Object.assign(canvas.current, { width, height });
    const bytes = new Uint8ClampedArray(pixels.buffer as ArrayBuffer, pixels.byteOffset, pixels.byteLength);
    canvas.current.getContext("2d", { alpha: false })?.putImageData(new ImageData(bytes, width, height), 0, 0);
  }, [picture]);
  return <canvas ref={canvas} role="img" aria-label={label} />;
}
