/** The reader's page: an invitation until files come, and then their facts, the downloads and the wall. */
import type { RecordingInfo } from "@tv/recordings";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withFlagHint } from "../message-of.js";
import { Choice, plainOptions } from "../page/controls.js";
import { Icon } from "../page/icon.js";
import { Masthead } from "../page/masthead.js";
import { DropTarget, OpenAsFields, Pickers } from "../page/opening.js";
import type { PageSettings, Stored } from "../page/storage.js";
import type { Desk } from "./desk.js";
import type { Choices, Track, Wanted } from "./reader.js";
import { Wall } from "./wall.js";
import { counted, sizeText, timeText } from "./words.js";

/** A guess at the time that is left needs this much to go by. */
const GUESS_SECONDS = 3;
const MOST_WARNINGS = 5;

const COPIES: readonly (readonly [Choices, string])[] = [
  [{ squash: true, versions: false }, "Merge by a vote"],
  [{ squash: false, versions: false }, "Keep the last"],
  [{ squash: true, versions: true }, "Keep every version"],
];

const FORMATS = [
  ["Tapes", "VBI captures from a bt8x8, cx88 or saa713x card, TBC files from vhs-decode, and composite samples."],
  ["Broadcasts", "DVB transport streams and T42 packets. Several recordings of one service fill each other's gaps."],
  ["Take away", "T42, TTI for page editors, an HTML archive that needs no server, and subtitles as SRT or WebVTT."],
];

const percent = (share: number): string => `${Math.floor(1000 * share) / 10}%`;
const joined = (parts: readonly (string | false | 0 | undefined)[]): string => parts.filter(Boolean).join(" · ");

function Settings({ desk }: { desk: Desk }): VNode {
  const { squash = false, versions = false, charset, pid } = desk.choices.value;
  const pids = [...new Set(desk.facts.value.flatMap(({ services }) => services.flatMap((it) => it.pid ?? [])))];
  const change = (changes: Choices): void => void (desk.choices.value = { ...desk.choices.value, ...changes });
  const copies = COPIES.find(([it]) => it.squash === squash && it.versions === versions)?.[0] ?? {};
  return (
    <div class="row">
      <OpenAsFields openAs={desk.openAs} />
      <Choice label="Copies" value={copies} options={COPIES} onChange={change} />
      <Choice<string | undefined>
        label="Alphabet"
        value={charset}
        options={[[undefined, "As signalled"], ...plainOptions(desk.alphabets)]}
        onChange={(it) => change({ charset: it })}
      />
      {(pids.length > 1 || pid !== undefined) && (
        <Choice
          label="PID"
          value={pid ?? pids[0]}
          options={plainOptions(pids)}
          onChange={(it) => change({ pid: it })}
        />
      )}
      {desk.files.value.length > 0 && <button onClick={desk.read}>Read again</button>}
    </div>
  );
}

function Invitation({ desk }: { desk: Desk }): VNode {
  return (
    <>
      <div class="welcome">
        <h2>Get the teletext back off the tape.</h2>
        <p>
          Drop recordings here, of any size, and watch their pages come in. They are read on your own computer, and
          nothing is sent anywhere.
        </p>
      </div>
      <div class="slot">
        <div class="cassette" aria-hidden="true">
          <span>E-180 · do not record over</span>
        </div>
        <p>Drop files or a folder anywhere on the page</p>
        <div class="row">
          <Pickers onFiles={desk.open} />
        </div>
        <Settings desk={desk} />
      </div>
      <div class="formats">
        {FORMATS.map(([title, text]) => (
          <section key={title} class="panel">
            <h2>{title}</h2>
            <p>{text}</p>
          </section>
        ))}
      </div>
    </>
  );
}

function Facts({ info }: { info: RecordingInfo }): VNode {
  const {
    name,
    format,
    bytes,
    layout,
    seconds,
    station,
    date,
    time,
    header,
    quality: { parity, confidence } = {},
  } = info;
  const kind = layout ? `${layout.name}, ${layout.lines} lines` : format.replace(/^an? /, "");
  const rows = [
    ["Station", joined([station, info.network && `network ${info.network}`])],
    ["Date", date && `${date} ${time} UTC`],
    ["Header", header],
    ["Captions", info.captionChannels?.join(", ")],
    // The slicer for tapes reads only bytes of valid parity, so for samples that says nothing.
    ["Slicer's confidence", confidence !== undefined && percent(confidence)],
    ["Valid parity", !layout && parity !== undefined && percent(parity)],
  ].filter(([, value]) => value);
  return (
    <article>
      <h2>{name}</h2>
      <p>{joined([kind, bytes && sizeText(bytes), seconds && timeText(seconds)])}</p>
      <dl>
        {rows.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </article>
  );
}

function Progress({ desk }: { desk: Desk }): VNode {
  const [progress, outcome] = [desk.progress.value, desk.outcome.value];
  if (!progress) {
    const { stopped, skipped = 0, passedOver = 0 } = outcome ?? {};
    return (
      <p class="progress" role="status">
        {joined([
          !outcome ? "Nothing was read" : stopped ? "Stopped; what had been found is kept" : "Read to the end",
          skipped && `${counted(skipped, "damaged packet")} skipped`,
          passedOver && `${counted(passedOver, "other version")} passed over`,
        ])}
      </p>
    );
  }
  const { fraction, text, started } = progress;
  const seconds = (performance.now() - started) / 1000;
  const left = seconds > GUESS_SECONDS && fraction > 0 && `about ${timeText(seconds / fraction - seconds)} left`;
  return (
    <div class="progress">
      <progress aria-label="Progress" value={fraction} />
      <span>{joined([percent(fraction), text, left])}</span>
      <button onClick={desk.stop}>Stop</button>
    </div>
  );
}

function Downloads({ desk }: { desk: Desk }): VNode {
  const [format, setFormat] = useState<"srt" | "vtt">("srt");
  const tracks = desk.outcome.value?.tracks ?? [];
  const isReady = desk.outcome.value !== undefined && !desk.progress.value;
  const hasPages = isReady && desk.service.value.size > 0;
  const button = (wanted: Wanted, text: string, enabled: boolean): VNode => (
    <button key={text} disabled={!enabled} onClick={() => desk.download(wanted)}>
      <Icon name="save" /> {text}
    </button>
  );
  const trackText = ({ page, channel, language, name }: Track): string =>
    joined([channel ? `Captions ${channel}` : `Subtitles ${page}`, language, desk.facts.value.length > 1 && name]);
  return (
    <section class="panel stack" aria-label="Take away">
      <h2>Take away</h2>
      <div class="row">
        {button("t42", "T42", hasPages)}
        {button("tti", "TTI", hasPages)}
        {button("html", "HTML archive", hasPages)}
      </div>
      {tracks.length > 0 ? (
        <div class="row tracks">
          {tracks.map((track) => button({ track, format }, trackText(track), isReady))}
          <Choice<typeof format>
            label="as"
            value={format}
            options={[
              ["srt", "SRT"],
              ["vtt", "WebVTT"],
            ]}
            onChange={setFormat}
          />
        </div>
      ) : (
        <p>
          {desk.outcome.value ? "No subtitles were found." : "The files are ready when the reading ends or is stopped."}
        </p>
      )}
    </section>
  );
}

function Notices({ desk }: { desk: Desk }): VNode {
  const [error, warnings] = [desk.error.value, desk.warnings.value];
  const [all, setAll] = useState(false);
  const shown = all ? warnings : warnings.slice(0, MOST_WARNINGS);
  return (
    <>
      {error && (
        <p class="notice bad" role="alert">
          {withFlagHint(error)}
        </p>
      )}
      {shown.map((warning) => (
        <p key={warning} class="notice">
          {withFlagHint(warning)}
        </p>
      ))}
      {shown.length < warnings.length && (
        <button onClick={() => setAll(true)}>Show {counted(warnings.length - shown.length, "more warning")}</button>
      )}
    </>
  );
}

function Reading({ desk }: { desk: Desk }): VNode {
  const [facts, service] = [desk.facts.value, desk.service.value];
  return (
    <>
      <div class="overview">
        <section class="panel stack" aria-label="Recordings">
          <div class="facts">
            {facts.length === 0 && <h2>{desk.files.value[0].name}</h2>}
            {facts.map((info, at) => (
              <Facts key={at} info={info} />
            ))}
          </div>
          <Progress desk={desk} />
        </section>
        <Downloads desk={desk} />
      </div>
      <div class="row toolbar">
        <Pickers onFiles={desk.open} />
        <Settings desk={desk} />
      </div>
      <Notices desk={desk} />
      {service.size > 0 && <Wall service={service} />}
    </>
  );
}

export function ReaderPage({ desk, ...masthead }: { desk: Desk; home: string; settings: Stored<PageSettings> }): VNode {
  return (
    <>
      <Masthead {...masthead}>
        <h1>Read a recording</h1>
        <p class="about">Teletext and subtitles from tapes and broadcasts. Nothing leaves your computer.</p>
      </Masthead>
      <main class="reader">{desk.files.value.length > 0 ? <Reading desk={desk} /> : <Invitation desk={desk} />}</main>
      <DropTarget text="Drop it to read it" onFiles={desk.open} />
    </>
  );
}
