/** What a TV processor is made with: its version, and what is wired to its pins. */
import type {
  ColourSystemName,
  CompositeSignal,
  DecodedSignal,
  IqSignal,
  Overlay,
  Raster,
  SampleStream,
  VideoSignal,
} from "@tv/video";

/** What a version has, as in the data sheet's table of versions. Every one decodes NTSC and FM sound. */
export interface ProcessorVersion {
  readonly pal: boolean;
  readonly secam: boolean;
  /** The QSS sound IF amplifier, with AM sound and FM radio. */
  readonly qss: boolean;
  /** For 110° tubes: east-west, zoom, parallelogram, bow and wide blanking. */
  readonly eastWest: boolean;
  /** Status byte 3, for which the data sheet gives no values; 0 by default. */
  readonly id?: number;
}

/** What the tuner feeds to the IF input. */
export interface IfInput {
  /** Absent between channels. */
  readonly signal: VideoSignal | undefined;
  /** How far the tuner is above the signal's vision carrier. */
  readonly offsetHz: number;
  /** What it has been tuned to since the field began. The status bits follow that before the picture and sound do. */
  readonly retuned?: Pick<IfInput, "signal" | "offsetHz">;
  /** The vision IF of the tuner and its SAW filter. By default, whichever frequency the IF PLL is set to. */
  readonly intermediateHz?: number;
  /** The RMS level at the IF input with the tuner at full gain; 10 000 by default. Snow shows below about 2000. */
  readonly microvolts?: number;
}

/** How a signal is taken to have been sent, where its depth does not say. */
export interface Transmission {
  /** For a signal that is not samples; by default PAL on 625 lines and NTSC on 525. */
  readonly colour?: ColourSystemName | "none";
  /** For a signal that is not IQ; by default, whichever MOD asks for. */
  readonly modulation?: "negative" | "positive";
  /** The sound carrier above the vision carrier; by default 5.5 MHz on 625 lines and 4.5 MHz on 525. 0 for none. */
  readonly soundHz?: number;
  /** FM by default. */
  readonly sound?: "fm" | "am";
  /** The tone on that carrier, at 54% modulation; 1000 by default, and 0 for silence. */
  readonly toneHz?: number;
}

/** The RGB or YUV input, and its fast blanking pin. */
export interface Insertion {
  readonly signal: DecodedSignal;
  /** What the three wires carry; RGB by default. The colours are wrong unless the YUV bits agree. */
  readonly format?: "rgb" | "yuv" | "ypbpr";
  /** Where the pin is high: everywhere, nowhere, or in a window whose edges are shares of the width and height. */
  readonly fastBlanking: boolean | { left: number; top: number; right: number; bottom: number };
}

/** A sound carrier as IQ samples, whose 0 Hz lies at `centreHz`. */
export interface SoundIf {
  readonly signal: IqSignal;
  readonly centreHz: number;
}

/** Something plugged into a pin, or nothing. It is asked again in each field. */
export type PinInput<Signal> = () => Signal | undefined;

/** The pins that signals come in by. Audio is one number a sample, and 1 is 1 V. */
export interface ProcessorInputs {
  /** The IF input. Its demodulated video goes on to CVBS1. */
  readonly tuner?: () => IfInput;
  /** The external inputs have no AGC: their samples are volts, with 0.7 from black to white. */
  readonly cvbs2?: PinInput<VideoSignal>;
  /** Also the luminance of Y/C. */
  readonly cvbs3?: PinInput<VideoSignal>;
  /** The chrominance of Y/C, at the rate and levels of its luminance. */
  readonly chroma?: PinInput<CompositeSignal>;
  readonly insertion?: PinInput<Insertion>;
  /** The external audio input that ADX2 selects. */
  readonly audio2?: PinInput<SampleStream>;
  /** The external audio input that ADX3 selects. */
  readonly audio3?: PinInput<SampleStream>;
  /** Audio fed into the de-emphasis pin. It adds to the demodulator's, so mute that. */
  readonly deemphasis?: PinInput<SampleStream>;
  /** The external sound IF input, such as a radio tuner's 10.7 MHz. It needs SIF set and CMB at 0. */
  readonly soundIf?: PinInput<SoundIf>;
}

/** A processor's version, its scan, and what is wired to its pins. */
export interface TvProcessorOptions extends ProcessorInputs {
  /** The scan. The processor locks it to the standard of the selected signal. */
  readonly raster: Raster;
  readonly version: ProcessorVersion;
  /** The controller's OSD and text. */
  readonly overlay?: Overlay;
  /** How each signal is taken to have been sent. */
  readonly transmission?: (signal: VideoSignal) => Transmission;
  /** A vision IF to use in place of the tuner's `intermediateHz`. */
  readonly ifHz?: number;
}
