/** One line of the video that the set is tuned to, with what a slicer makes of it. */
import { hex } from "@tv/sim";
import { LineSlicer, separateLines, type SliceTrace } from "@tv/vbi-slicer";
import { DATA_SERVICES, encodeComposite, fieldLine, withFaults } from "@tv/video";
import type { CompositeSignal, DecodedSignal, LineRecording, LineStandard, Service } from "@tv/video";
import { faultsOf, receivedLines, type Reception } from "../aerial.js";
import type { Session } from "../session.js";

/** An IF stage finds no carrier that is further off than this. */
const CATCHING_HZ = 1e6;

interface Sweep {
  readonly samples: Float32Array;
  readonly rate: number;
  /** When the first sample was taken, after the leading edge of sync. */
  readonly startSeconds: number;
}

export interface ScopeView extends Sweep {
  /** Whether the samples are in volts, and not in a file's own levels. */
  readonly volts: boolean;
  readonly sliced?: SliceTrace & { readonly service: Service; readonly bytes: string };
  /** How many bits differ from those sent, where that is known; `lost` if the slicer found nothing. */
  readonly errors?: number | "lost";
}

function recorded(recording: LineRecording, field: number, line: number): Sweep | undefined {
  const found = recording.lines(field).find((it) => it.line === line);
  return (
    found && { samples: Float32Array.from(found.samples), rate: recording.rate, startSeconds: recording.startSeconds }
  );
}

/** The whole line from the encoder. Where it carries data, these are the very samples that the chip's slicer got. */
function encoded(signal: DecodedSignal, reception: Reception, field: number, line: number): Sweep {
  const composite = withFaults(encodeComposite(signal), faultsOf(reception));
  const { rate } = composite;
  const { lines, lineSeconds } = signal.standard;
  const samples = new Float32Array(Math.round(rate * lineSeconds));
  composite.read(((field >> 1) * lines + line - 1) * samples.length, samples);
  const data = recorded(receivedLines(signal, reception), field, line);
  if (data) samples.set(data.samples, Math.round(data.startSeconds * rate));
  return { samples, rate, startSeconds: 0 };
}

/** A separator is costly to make, so each recording keeps its own. */
const separated = new WeakMap<CompositeSignal, LineRecording>();

function linesOf(signal: CompositeSignal, standard: LineStandard): LineRecording {
  const lines = separated.get(signal) ?? separateLines(signal, { standard, fullField: true });
  separated.set(signal, lines);
  return lines;
}

function wrongBits(sent: Uint8Array, read: Uint8Array): number {
  return sent.reduce((sum, byte, index) => sum + (byte ^ read[index]).toString(2).replaceAll("0", "").length, 0);
}

/** A line of the frame, from its latest field; or why there is none. */
export function scopeView({ machine, station, reception }: Session, line: number): ScopeView | string {
  const { signal } = machine.tuner;
  const { standard } = machine.raster;
  if (!signal || !station) return "There is no station at this frequency.";
  const { offsetHz } = machine.tuner;
  if (Math.abs(offsetHz) > CATCHING_HZ)
    return `The tuner is ${Math.abs(offsetHz / 1e6).toFixed(2)} MHz off the station, so the set gets no video.`;
  if (signal.depth === "iq") return "This is a modulated carrier; the scope shows only baseband video.";
  const parity = fieldLine(standard, line) === line ? 0 : 1;
  const field = Math.abs(machine.raster.field - ((machine.raster.field + parity) % 2));
  const sent = station.signal.depth === "decoded" ? station.signal : undefined;
  const sweep =
    signal.depth === "decoded"
      ? sent && encoded(sent, reception, field, line)
      : recorded(signal.depth === "lines" ? signal : linesOf(signal, standard), field, line);
  if (!sweep) return `Line ${line} is not in this recording.`;

  const data = sent?.dataLines(field).find((it) => it.line === line);
  const view = { ...sweep, volts: sent !== undefined };
  for (const [name, format] of Object.entries(DATA_SERVICES)) {
    const place = fieldLine(standard, line);
    if (format.standard !== standard || place > format.lastLine + 2 || sweep.rate < 1.7 * format.elementHz) continue;
    const service = name as Service;
    const slicer = new LineSlicer({ service, rate: sweep.rate });
    const read = slicer.slice(sweep.samples, line);
    const trace = slicer.trace(sweep.samples);
    if (!read || !trace) continue;
    const bytes = Array.from(read.bytes, (byte) => hex(byte)).join(" ");
    return { ...view, sliced: { ...trace, service, bytes }, errors: data && wrongBits(data.bytes, read.bytes) };
  }
  return { ...view, errors: data && "lost" };
}
