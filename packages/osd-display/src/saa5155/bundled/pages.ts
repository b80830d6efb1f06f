/** Five pages that show what an SAA5155 can do. */
import { at, picture, stream } from "./markup.js";
import { CITY, SUN_AND_CLOUD } from "./pictures.js";

const header = (page: number, title: string): string =>
  at(0, 1, `P${page}  {cyan}SAA5155 MAGAZINE{yellow}${title.padStart(17)}`);

const banner = (colour: string, title: string): string[] => [
  ...[1, 2, 3].map((row) => at(row, 0, `{on ${colour}} `)),
  at(3, 2, `{big}${title}`),
  at(4, 0, `{mosaics}{${colour}}${"#".repeat(40)}`),
];

const footer = (text: string): string => at(20, 0, `{on blue} {white}${text}`);

const entry = (row: number, title: string, page: number): string =>
  at(row, 3, `${title}{blue}${".".repeat(31 - title.length)}{yellow}${page}`);

const front = (): string[] => [
  header(1, "Front page"),
  picture(1, 0, CITY),
  at(13, 3, "{tall}{yellow}Teletext for 525 lines"),
  at(13, 31, "{flash}{green}ON AIR"),
  entry(15, "Weather", 2),
  entry(16, "What the chip can show", 3),
  entry(17, "Characters, à la française", 4),
  entry(18, "Captions over the picture", 5),
  at(19, 3, "{cyan}A secret? Reveal:{conceal} {green}there is no CPU"),
  footer("The pages turn by themselves        →"),
];

const FORECAST = [
  ["Boston", 61, "Showers"],
  ["Chicago", 58, "Windy"],
  ["Denver", 66, "Clear"],
  ["Los Angeles", 79, "Sunny"],
  ["Montréal", 52, "Cloudy"],
  ["San José", 74, "Fair"],
] as const;

const weather = (): string[] => [
  header(2, "Weather"),
  ...banner("red", "WEATHER"),
  picture(5, 1, SUN_AND_CLOUD),
  at(7, 17, "{big}{yellow}72°F"),
  at(9, 17, "Sunny, then cloud."),
  at(10, 17, "{cyan}Wind → 9 mph"),
  at(11, 17, "{cyan}Rain ¼ inch at most"),
  ...FORECAST.map(([city, degrees, sky], index) => {
    const bar = `{mosaics}{${degrees > 70 ? "yellow" : "green"}}${",".repeat((degrees - 40) / 3.5).padEnd(12)}{text}`;
    return at(13 + index, 1, `${city.padEnd(12)}${bar}{white}${degrees}°  {cyan}${sky}`);
  }),
  footer("A made-up forecast"),
];

const COLOURS = ["red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const SHAPES = "!#'/7?ekuz}~";

const attributes = (): string[] => [
  header(3, "Attributes"),
  ...banner("blue", "ATTRIBUTES"),
  at(5, 0, COLOURS.map((colour) => `{${colour}}${colour}`).join(" ")),
  at(7, 2, `${COLOURS.map((colour) => `{on ${colour}}     `).join("")}{on black} `),
  at(10, 1, "Normal {tall}{yellow}Tall{normal} {wide}{green}Wide{normal} {big}{cyan}Big"),
  at(12, 1, "{inverse} Inverse {positive} {flash}{red}Flashing{steady}{white} {lined} Underlined{unlined} "),
  at(14, 1, `Contiguous  {mosaics}{green}${[...SHAPES].join(" ")}`),
  at(16, 1, `Separated   {mosaics}{lined}{yellow}${[...SHAPES].join(" ")}`),
  at(18, 1, "{on magenta} A space starts each string {on black} "),
  at(19, 1, "{white}Press reveal:{conceal} {green}Now you see it"),
  footer("16 bits to a cell"),
];

const CHARACTERS = [
  " ¡¢àíóôùúüûñ←↑→↓",
  "°±áâèéêë÷îœç¼½¾¿",
  " !\"#$%&'()*+,-./",
  "0123456789:;<=>?",
  "@ABCDEFGHIJKLMNO",
  "PQRSTUVWXYZ[\\]©®",
  "`abcdefghijklmno",
  "pqrstuvwxyz⅛|⅜⅝⅞",
];

const characters = (): string[] => [
  header(4, "Characters"),
  ...banner("magenta", "CHARACTERS"),
  ...CHARACTERS.map((line, index) => at(6 + index, 1, `{green}${index}0  {white}${[...line].join(" ")}`)),
  at(16, 1, "{tall}{yellow}Le cœur déçu, près du château"),
  at(18, 1, "{tall}{cyan}¿Qué pasó? ¡Mañana será otro día!"),
  footer("127 characters of 6 by 10 dots"),
];

const captions = (): string[] => [
  at(16, 5, "{box} {yellow}A box holds its text over {unbox} "),
  at(17, 5, "{box} {yellow}the television picture.   {unbox} "),
];

/** The bundled pages as an Antiope stream, which can be saved as a `.vdt` file. */
export function bundledAntiopePages(): Uint8Array {
  return stream([front(), weather(), attributes(), characters(), captions()]);
}
