// A chip that never existed: an 80C51 with the 83C055's OSD, a caption slicer and an I2C controller.
//
//   tv headers ./chip.mjs -o chip.h && sdcc --debug main.c
//   tv run ./chip.mjs --firmware main.ihx --input hello.srt --seconds 2 --screenshot hello.png
//   tv debug ./chip.mjs --firmware main.ihx --input hello.srt
import { Sio1 } from "@tv/i2c";
import { createController, Port, readFirmware } from "@tv/mcs51-core";
import { Mtv83c055Display } from "@tv/osd-display";
import { LINES_525 } from "@tv/video";
import { CaptionCapture } from "@tv/wst-acquisition";

export default {
  part: "83C099",
  board: "custom",
  about: "The 83C055's OSD with a caption slicer and I2C",
  standard: LINES_525,

  wire({ circuit, raster, video, firmware, strict }) {
    const port = new Port(circuit, { number: 1 });
    const i2c = { scl: port.pin(6), sda: port.pin(7) };
    const sio1 = new Sio1(circuit, { ports: [i2c], rates: [[256, 224, 192, 160, 960, 120, 60, 240]] });
    const display = new Mtv83c055Display(circuit, { raster });
    const captions = new CaptionCapture(circuit, { raster, switchBit: false });
    video.onDataLine((line) => captions.receive(line));

    const { cpu } = createController(circuit, {
      rom: { firmware: readFirmware(firmware, 0x4000), size: 0x4000 },
      strict,
      int1: { pin: port.pin(0), edges: "both" },
      interrupts: {
        sources: [
          ...["INT0", "T0", "INT1", "T1"],
          { name: "VSYNC", vector: 0x23, enable: ["IE", 4, "EVS"], request: display.interrupt },
          { name: "I2C", vector: 0x2b, enable: ["IE", 5, "ES1"], request: sio1.interrupt },
          { name: "CC", vector: 0x33, enable: ["IE", 6, "ECC"], request: { setBy: captions.interrupt } },
        ],
      },
    });
    return { cpu, display, i2c, remote: port.pin(0) };
  },
};
