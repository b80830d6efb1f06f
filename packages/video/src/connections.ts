/** What video blocks ask for with `Circuit.needs`, and a set provides. A board provides the decoders that its chip has. */
export const CONNECTIONS = {
  screen: "a screen",
  dataLines: "data lines",
  teletext: "a teletext decoder",
  captions: "a caption decoder",
} as const;
