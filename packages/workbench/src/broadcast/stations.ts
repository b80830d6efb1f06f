/** What is on the air before any file is dropped: teletext on 625 lines, and captions on 525. */
import { createBroadcast } from "@tv/broadcast";
import { CaptionTrack, popOnTrack, readSrt, xdsNetworkName, xdsProgrammeName, FRAME_SECONDS } from "@tv/captions";
import { captionSignal, teletextSignal } from "@tv/chassis";
import { colourBars, stillSignal, testCard } from "@tv/video";
import type { DecodedSignal, LineStandard, Picture, VideoSignal } from "@tv/video";
import { landscape, MORNING, SUNSET } from "./landscape.js";

export interface Station {
  readonly name: string;
  readonly signal: VideoSignal;
  /** False for a visitor's file. */
  readonly bundled: boolean;
}

interface Programme {
  readonly name: string;
  /** For the teletext header and the network name. */
  readonly station: string;
  readonly draw: (standard: LineStandard) => Picture;
  /** In the notation of SRT. */
  readonly captions: readonly string[];
}

const PROGRAMMES: readonly Programme[] = [
  {
    name: "Sunset",
    station: "@tv ONE",
    draw: (standard) => landscape(standard, SUNSET),
    captions: [
      'These words came on <font color="yellow">line 21</font>,\ntwo letters to a frame.',
      "<i>♪ Water laps at the shore ♪</i>",
      'The chip slices the bits,\nand <font color="cyan">8051 firmware</font> reads them.',
      "Add some noise below,\nand see what gets through.",
    ],
  },
  {
    name: "Test card",
    station: "@tv TWO",
    draw: testCard,
    captions: ["This is a test card.", "The circle should be round,\nand the squares square."],
  },
  {
    name: "Morning",
    station: "@tv LAKE",
    draw: (standard) => landscape(standard, MORNING),
    captions: [
      "<i>[birdsong]</i>",
      "Good morning. It will stay dry,\nwith a light wind off the hills.",
      "¡Buenos días!",
    ],
  },
  {
    name: "Colour bars",
    station: "@tv BARS",
    draw: colourBars,
    captions: [
      ["yellow", "cyan", "green"],
      ["magenta", "red", "blue"],
    ].map((colours) => colours.map((colour) => `<font color="${colour}">${colour}</font>`).join(" ")),
  },
];

const CAPTION_SECONDS = 4;

/** The captions in turn, round and round, with the programme's name in the second field. */
function captioned({ name, station, captions }: Programme, over: DecodedSignal): DecodedSignal {
  const cues = captions.map((text, index) => ({
    ...readSrt(`00:00:00,000 --> 00:00:01,000\n${text}`).cues[0],
    startSeconds: 1.5 + index * CAPTION_SECONDS,
    endSeconds: 1.5 + (index + 1) * CAPTION_SECONDS,
  }));
  const frames = Math.round((captions.length * CAPTION_SECONDS) / FRAME_SECONDS);
  const words = [...xdsProgrammeName(name), ...xdsNetworkName(station)];
  const names = captions.map((_, index) => ({
    frame: 15 + Math.round((index * frames) / captions.length),
    field: 2 as const,
    words,
  }));
  const signal = captionSignal(new CaptionTrack([...popOnTrack(cues).bursts, ...names]), over);
  return { ...signal, dataLines: (field) => signal.dataLines(field % (2 * frames)) };
}

/** Each picture is drawn when it is first seen. */
export function bundledStations(standard: LineStandard, start?: Date): Station[] {
  return PROGRAMMES.map((programme) => {
    let picture: Picture | undefined;
    const still = { ...stillSignal(standard), picture: () => (picture ??= programme.draw(standard)) };
    const { name, station } = programme;
    const signal =
      standard.lines === 625 ? teletextSignal(createBroadcast({ station, start }), still) : captioned(programme, still);
    return { name, signal, bundled: true };
  });
}
