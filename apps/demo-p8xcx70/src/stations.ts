/** Four American stations, with captions and with their names and ratings in XDS. */
import { colourBars, testCard } from "@tv/video";
import { morning, sunset, type DemoStation } from "@tv/workbench";

export const STATIONS: readonly DemoStation[] = [
  {
    name: "Sunset",
    network: "@tv ONE",
    picture: sunset,
    rating: { system: "us-tv", rating: "TV-G" },
    captions: [
      'These words came on <font color="yellow">line 21</font>,\ntwo letters to a frame.',
      "<i>♪ Water laps at the shore ♪</i>",
      'The chip slices the bits,\nand <font color="cyan">8051 firmware</font> reads them.',
      "Add some noise below,\nand see what gets through.",
    ],
  },
  {
    name: "Test card",
    network: "@tv TWO",
    picture: testCard,
    captions: ["This is a test card.", "The circle should be round,\nand the squares square."],
  },
  {
    name: "Morning",
    network: "@tv LAKE",
    picture: morning,
    rating: { system: "us-tv", rating: "TV-14", language: true },
    captions: [
      "<i>[birdsong]</i>",
      "Good morning. It will stay dry,\nwith a light wind off the hills.",
      "¡Buenos días!",
    ],
  },
  {
    name: "Colour bars",
    network: "@tv BARS",
    picture: colourBars,
    captions: [
      '<font color="yellow">yellow</font> <font color="cyan">cyan</font> <font color="green">green</font>',
      '<font color="magenta">magenta</font> <font color="red">red</font> <font color="blue">blue</font>',
    ],
  },
];
