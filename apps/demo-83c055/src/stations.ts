/** Four stations. The chip has no slicer, so they carry no data. */
import { colourBars, testCard } from "@tv/video";
import { morning, sunset, type DemoStation } from "@tv/workbench";

export const STATIONS: readonly DemoStation[] = [
  { name: "Sunset", picture: sunset },
  { name: "Test card", picture: testCard },
  { name: "Morning", picture: morning },
  { name: "Colour bars", picture: colourBars },
];
