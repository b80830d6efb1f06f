/** Four stations with the bundled teletext service, and an American one with captions and a rating. */
import { createBroadcast } from "@tv/broadcast";
import { colourBars, testCard } from "@tv/video";
import { morning, sunset, type DemoStation } from "@tv/workbench";

export const STATIONS: readonly DemoStation[] = [
  { name: "Sunset", network: "@tv ONE", picture: sunset, teletext: createBroadcast },
  { name: "Test card", network: "@tv TWO", picture: testCard, teletext: createBroadcast },
  { name: "Morning", network: "@tv LAKE", picture: morning, teletext: createBroadcast },
  { name: "Colour bars", network: "@tv BARS", picture: colourBars, teletext: createBroadcast },
  {
    name: "Morning in America",
    network: "@tv WEST",
    lines: 525,
    picture: morning,
    rating: { system: "us-tv", rating: "TV-14", language: true },
    captions: ["<i>[birdsong]</i>", "This station has 525 lines,\nand captions on line 21."],
  },
];
