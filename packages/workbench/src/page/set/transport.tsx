import type { VNode } from "preact";
import type { Status } from "../../worker/player.js";
import { useBench } from "../bench.js";
import { Choice } from "../controls.js";
import { Icon } from "../icon.js";
import { SPEEDS } from "../storage.js";

function pace({ state, measured }: Status): string {
  if (state !== "playing") return state;
  return measured.speed > 0 ? `${measured.speed.toFixed(2)}× · ${Math.round(measured.frames)} fps` : "playing";
}

export function PauseButton(): VNode {
  const { status, order } = useBench();
  const { state } = status.value;
  const paused = state === "paused";
  return (
    <button
      class={paused ? "pause primary" : "pause"}
      disabled={state === "off"}
      onClick={() => order((player) => player.pause(!paused))}
    >
      <Icon name={paused ? "play" : "pause"} /> {paused ? "Run" : "Pause"}
    </button>
  );
}

/** Pause, speed and sound, and what is playing. */
export function Transport(): VNode {
  const bench = useBench();
  const status = bench.status.value;
  const listening = bench.listening.value;
  const playing = [
    status.firmware,
    status.has.aerial && (status.station ?? "No station"),
    status.has.screen && `${status.lines} lines`,
  ];
  return (
    <div class="transport">
      <PauseButton />
      <Choice
        label="Speed"
        quiet
        value={status.speed}
        options={SPEEDS.map((it) => [it, `${it}×`])}
        onChange={(it) => bench.order((player) => player.setSpeed(it))}
      />
      {status.soundRate && (
        <button aria-pressed={listening} onClick={() => bench.listen(!listening)}>
          <Icon name={listening ? "sound" : "mute"} /> Sound
        </button>
      )}
      <span class="playing">{playing.filter(Boolean).join(" · ")}</span>
      <span class="reading" role="timer" aria-label="Emulated time and speed">
        {status.seconds.toFixed(1)} s · {pace(status)}
      </span>
    </div>
  );
}
