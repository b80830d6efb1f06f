export { BASIC_CHARACTERS, EXTENDED_CHARACTERS, SPECIAL_CHARACTERS } from "./characters.js";
export { CcDataTrack } from "./cc-data.js";
export {
  backgroundWord,
  captionWord,
  CONTROL_CODES,
  controlWord,
  doubled,
  midRowWord,
  NULL_WORD,
  preambleWord,
  tabWord,
  textWords,
  type CaptionChannel,
  type CaptionPen,
} from "./codes.js";
export {
  CAPTION_COLOURS,
  rowText,
  type CaptionColour,
  type CaptionStyle,
  type Cue,
  type CueRow,
  type Span,
} from "./cue.js";
export { readMcc } from "./mcc.js";
export { popOnTrack } from "./pop-on.js";
export { readScc, writeScc } from "./scc.js";
export { readSrt } from "./srt-reader.js";
export { srtCue, WEBVTT_HEADER, webVttCue } from "./subtitle-writers.js";
export { CaptionTrack, FRAME_SECONDS, type Burst } from "./track.js";
export {
  RATINGS,
  XDS_CLASSES,
  xdsNetworkName,
  xdsPacket,
  xdsProgrammeName,
  xdsRating,
  xdsTime,
  type Rating,
} from "./xds.js";
