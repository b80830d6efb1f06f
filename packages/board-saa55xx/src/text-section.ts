/** The wiring of data capture, page memory and display (SAA55xx data sheet, 17 to 20). */
import type { Chassis, Chip, VideoInput } from "@tv/chassis";
import { readSaa55xxRom, Saa55xxDisplay } from "@tv/osd-display";
import type { ReadonlySignal } from "@tv/sim";
import { CONNECTIONS } from "@tv/video";
import {
  CaptionCapture,
  CaptureInput,
  FeatureBits,
  PageMemory,
  TeletextAcquisition,
  WssCapture,
} from "@tv/wst-acquisition";
import type { ControllerDie } from "./die.js";
import { FOUND, LINEAR_BLOCKS, MASK_BITS, optionReader, PWM_ON_PORT_3, ROM_VERSION, SPANISH } from "./options.js";

/** The CC display RAM of a die without teletext. */
const CAPTIONS_ONLY_BYTES = 0x500;

interface TextSectionOptions {
  readonly cvbs: readonly [VideoInput, VideoInput];
  /** False in idle, standby and power-down. */
  readonly running: ReadonlySignal<boolean>;
  /** False in power-down. */
  readonly refreshed: ReadonlySignal<boolean>;
}

/** Data capture, page memory and display. */
export interface TextSection extends Pick<Chip, "avSwitch"> {
  readonly memory: PageMemory;
  readonly display: Saa55xxDisplay;
  readonly captions: CaptionCapture;
  readonly teletext: TeletextAcquisition;
  readonly wss: WssCapture;
}

export function wireTextSection(chassis: Chassis, die: ControllerDie, options: TextSectionOptions): TextSection {
  const { pages, bankBit, huntBit, lowestTextStart, vsyncDelayStep, displayPins = true } = die;
  const { cvbs, running, refreshed } = options;
  const { circuit, raster, characterRom } = chassis;
  const option = optionReader(chassis, die);
  const { spanish } = new FeatureBits(circuit, {
    text: pages > 0,
    captions: true,
    tenPages: pages >= 10,
    pwmOnPort2: !option(PWM_ON_PORT_3),
    spanish: option(SPANISH),
    romVersion: option(ROM_VERSION),
    maskBits: option(MASK_BITS),
  });
  const memory = new PageMemory(circuit, {
    raster,
    blocks: pages || 1,
    linearBlocks: option(LINEAR_BLOCKS),
    captionBytes: pages ? undefined : CAPTIONS_ONLY_BYTES,
    bankBit,
    auxiliaryBytes: die.auxiliaryRamBytes,
    refreshed,
  });
  const display = new Saa55xxDisplay(circuit, {
    raster,
    memory: memory.bytes,
    layout: memory.layout,
    cursor: () => memory.cursor,
    rom: characterRom && readSaa55xxRom(characterRom),
    running,
    bankBit,
    lowestTextStart,
    vsyncDelayStep,
    pins: displayPins,
  });

  const input = new CaptureInput(circuit, { sync: [cvbs[0].sync, cvbs[1].sync], running, huntBit });
  const captions = new CaptionCapture(circuit, { raster, input });
  const wss = new WssCapture(circuit, { input });
  const teletext = new TeletextAcquisition(circuit, {
    raster,
    memory,
    input,
    spanish,
    foundActiveLow: option(FOUND) === "low",
    displayedBlock: () => display.displayedBlock,
    characters: () => display.selection,
  });
  // A die without teletext still has the registers.
  input.connect(cvbs, pages ? [teletext, captions, wss] : [captions]);
  circuit.provide(CONNECTIONS.captions);
  if (pages) circuit.provide(CONNECTIONS.teletext);
  const avSwitch = { input: cvbs[1], isOnAv: () => input.selected === 1 };
  return { memory, display, captions, teletext, wss, avSwitch };
}
