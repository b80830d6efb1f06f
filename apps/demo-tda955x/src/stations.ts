/** Four stations: with teletext for the parts that have it, and with captions for the others. */
import { createBroadcast } from "@tv/broadcast";
import { colourBars, testCard } from "@tv/video";
import { morning, sunset, type DemoStation } from "@tv/workbench";

export const STATIONS: readonly DemoStation[] = [
  {
    name: "Sunset",
    network: "@tv ONE",
    picture: sunset,
    rating: { system: "us-tv", rating: "TV-G" },
    teletext: createBroadcast,
    captions: [
      'These words came on <font color="yellow">line 21</font>,\ntwo letters to a frame.',
      'One package finds the sync,\ndecodes the <font color="cyan">colour</font> and shows this.',
      "Add some noise below,\nand see what gets through.",
    ],
  },
  {
    name: "Test card",
    network: "@tv TWO",
    picture: testCard,
    teletext: createBroadcast,
    captions: ["This is a test card.", "The service menu changes\nits size and its shape."],
  },
  {
    name: "Morning",
    network: "@tv LAKE",
    picture: morning,
    rating: { system: "us-tv", rating: "TV-14", language: true },
    teletext: createBroadcast,
    captions: ["<i>[birdsong]</i>", "Good morning."],
  },
  {
    name: "Colour bars",
    network: "@tv BARS",
    picture: colourBars,
    teletext: createBroadcast,
    captions: ["These are colour bars.", "Turn the colour down\nto see their brightness."],
  },
];
