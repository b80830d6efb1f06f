/** Four stations, each with the bundled teletext service. */
import { createBroadcast } from "@tv/broadcast";
import { colourBars, testCard } from "@tv/video";
import { morning, sunset, type DemoStation } from "@tv/workbench";

export const STATIONS: readonly DemoStation[] = [
  { name: "Sunset", network: "@tv ONE", picture: sunset, teletext: createBroadcast },
  { name: "Test card", network: "@tv TWO", picture: testCard, teletext: createBroadcast },
  { name: "Morning", network: "@tv LAKE", picture: morning, teletext: createBroadcast },
  { name: "Colour bars", network: "@tv BARS", picture: colourBars, teletext: createBroadcast },
];
