/** What is on the air for a demo that lists no stations. */
import { createBroadcast } from "@tv/broadcast";
import { colourBars, testCard } from "@tv/video";
import type { DemoStation } from "../demo.js";
import { morning, sunset } from "./landscape.js";

export const DEFAULT_STATIONS: readonly DemoStation[] = [
  {
    name: "Sunset",
    network: "@tv ONE",
    picture: sunset,
    teletext: createBroadcast,
    captions: ['These words came on <font color="yellow">line 21</font>,\ntwo letters to a frame.'],
  },
  {
    name: "Test card",
    network: "@tv TWO",
    picture: testCard,
    teletext: createBroadcast,
    captions: ["This is a test card."],
  },
  {
    name: "Morning",
    network: "@tv LAKE",
    picture: morning,
    teletext: createBroadcast,
    captions: ["<i>[birdsong]</i>"],
  },
  {
    name: "Colour bars",
    network: "@tv BARS",
    picture: colourBars,
    teletext: createBroadcast,
    captions: ["These are colour bars."],
  },
];
