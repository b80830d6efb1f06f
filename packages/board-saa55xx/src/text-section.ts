/** The wiring of data capture, page memory and display (SAA55xx data sheet, 17 to 20). */
import type { Chassis, VideoInput } from "@tv/chassis";
import { readCharacterRom, Saa55xxDisplay } from "@tv/osd-display";
import type { ReadonlySignal } from "@tv/sim";
import {
  CaptionCapture,
  CaptureInput,
  FeatureBits,
  PageMemory,
  TeletextAcquisition,
  WssCapture,
} from "@tv/wst-acquisition";

export interface TextSectionOptions {
  readonly pages: 1 | 10;
  readonly cvbs: readonly [VideoInput, VideoInput];
  /** False in idle, standby and power-down. */
  readonly running: ReadonlySignal<boolean>;
}

export interface TextSection {
  readonly memory: PageMemory;
  readonly display: Saa55xxDisplay;
  readonly captions: CaptionCapture;
}

export function wireTextSection(chassis: Chassis, { pages, cvbs, running }: TextSectionOptions): TextSection {
  const { circuit, raster, characterRom } = chassis;
  const { spanish } = new FeatureBits(circuit, {
    text: true,
    captions: true,
    tenPages: pages === 10,
    pwmOnPort2: true,
  });
  const memory = new PageMemory(circuit, { raster, blocks: pages });
  const display = new Saa55xxDisplay(circuit, {
    raster,
    memory: memory.bytes,
    cursor: () => memory.cursor,
    rom: characterRom && readCharacterRom(characterRom),
    running,
  });

  const input = new CaptureInput(circuit, { sync: [cvbs[0].sync, cvbs[1].sync], running });
  const captions = new CaptionCapture(circuit, { raster, input });
  const wss = new WssCapture(circuit, { input });
  const teletext = new TeletextAcquisition(circuit, {
    raster,
    memory,
    input,
    spanish,
    displayedBlock: () => display.displayedBlock,
    characters: () => display.selection,
  });
  cvbs.forEach((source, number) =>
    source.onDataLine((line) => {
      if (input.selected.value === number) for (const capture of [teletext, captions, wss]) capture.receive(line);
    }),
  );
  return { memory, display, captions };
}
