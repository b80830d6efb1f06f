/** The scope's tube: the waveform, the slicer's threshold, and a dot for each of its decisions. */
import type { VNode } from "preact";
import type { ScopeView } from "../../session/views/scope.js";

export const LINE_MICROSECONDS = 64;
const [WIDTH, HEIGHT] = [1000, 240];
const DIVISIONS = 8;
const VOLTS = [-0.42, 0.95];
const MARKED_VOLTS = [-0.3, 0, 0.35, 0.7];

function rangeOf({ samples, volts }: ScopeView): number[] {
  if (volts) return VOLTS;
  const levels = samples.filter(Number.isFinite);
  const [least, most] = [
    levels.reduce((a, b) => Math.min(a, b), Infinity),
    levels.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const margin = (most - least) / 8 || 1;
  return levels.length > 0 ? [least - margin, most + margin] : VOLTS;
}

function Beam({ view, start, span }: { view: ScopeView; start: number; span: number }): VNode {
  const { samples, rate, startSeconds, sliced } = view;
  const [least, most] = rangeOf(view);
  const heightOf = (level: number): number =>
    Number.isFinite(level) ? (HEIGHT * (most - level)) / (most - least) : HEIGHT;
  const point = (position: number, level: number): string =>
    `${((WIDTH * (1e6 * (startSeconds + position / rate) - start)) / span).toFixed(1)} ${heightOf(level).toFixed(1)}`;
  const levelAt = (position: number): number => {
    const index = Math.floor(position);
    return samples[index] + (samples[index + 1] - samples[index]) * (position - index);
  };
  const positions = [...(sliced?.positions ?? [])];
  const dots = (decision: number): string =>
    positions
      .map((at, index) => (sliced?.decisions[index] === decision ? `M${point(at, levelAt(at))}h0` : ""))
      .join("");
  return (
    <>
      {view.volts && (
        <path class="graticule" d={MARKED_VOLTS.map((level) => `M0 ${heightOf(level)}H${WIDTH}`).join("")} />
      )}
      <polyline class="beam" points={Array.from(samples, (level, index) => point(index, level)).join(" ")} />
      <polyline
        class="threshold"
        points={positions.map((at, index) => point(at, sliced?.thresholds[index] ?? 0)).join(" ")}
      />
      <path class="ones" d={dots(1)} />
      <path class="zeros" d={dots(0)} />
    </>
  );
}

export function Trace({
  view,
  start,
  span,
  label,
}: {
  view?: ScopeView;
  start: number;
  span: number;
  label: string;
}): VNode {
  const divisions = Array.from({ length: DIVISIONS }, (_, index) => index / DIVISIONS);
  return (
    <figure class="trace">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" role="img" aria-label={label}>
        <path class="graticule" d={divisions.map((share) => `M${share * WIDTH} 0V${HEIGHT}`).join("")} />
        {view && <Beam view={view} start={start} span={span} />}
      </svg>
      <div class="axis" aria-hidden="true">
        {divisions.map((share) => (
          <span key={share}>
            {start + share * span}
            {share === 0 && " µs"}
          </span>
        ))}
      </div>
      <figcaption>
        <span class="threshold">threshold</span> <span class="ones">read as 1</span>{" "}
        <span class="zeros">read as 0</span>
      </figcaption>
    </figure>
  );
}
