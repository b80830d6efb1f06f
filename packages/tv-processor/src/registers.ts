/** The subaddresses and status bytes of the TV processor (TDA955x data sheet, Tables 34 and 35). */
import { bit, bits, InputError, type FieldSpec, type Registers, type RegisterSpec, type RegisterTable } from "@tv/sim";

type Fields = Record<string, FieldSpec>;

function control<Named extends Fields>(
  address: number,
  about: string,
  fields: Named,
  reset = 0,
): RegisterSpec & { fields: Named } {
  return { address, about, fields, reset, access: "write-only" };
}

function dac(address: number, about: string, reset = 0x20): RegisterSpec & { fields: { A: FieldSpec } } {
  return control(address, about, { A: bits(5, 0, "DAC setting") }, reset);
}

function status<Named extends Fields>(
  address: number,
  about: string,
  fields: Named,
  reset = 0,
): RegisterSpec & { fields: Named } {
  return { address, about, fields, reset, access: "read-only" };
}

/** The address on the bus, in 7 bits: 8AH to write and 8BH to read. */
export const TV_PROCESSOR_ADDRESS = 0x45;

/** What firmware writes, by subaddress. */
export const CONTROL_REGISTERS = {
  WIDE_BLANKING: control(
    0x03,
    "Timing of wide blanking",
    { WBF: bits(7, 4, "Start, 3.5 to 5.9 µs before mid sync"), WBR: bits(3, 0, "End, 7.8 to 10.2 µs after mid sync") },
    0x88,
  ),
  PEAK_WHITE: control(
    0x04,
    "Peak white limiting",
    { SOC: bits(5, 4, "Soft clipping at 0, 5 or 10% above the limit, or off"), A: bits(3, 0, "Limit") },
    0x08,
  ),
  IF_OFFSET: dac(0x05, "Offset of the IF demodulator"),
  PARALLELOGRAM: dac(0x06, "Horizontal parallelogram"),
  BOW: dac(0x07, "Horizontal bow"),
  HUE: dac(0x08, "Hue; 20H is 0°", 0),
  HORIZONTAL_SHIFT: dac(0x09, "Horizontal shift"),
  EW_WIDTH: dac(0x0a, "East-west width"),
  EW_PARABOLA: dac(0x0b, "East-west parabola"),
  EW_UPPER_CORNER: dac(0x0c, "East-west upper corner parabola"),
  EW_LOWER_CORNER: dac(0x0d, "East-west lower corner parabola"),
  EW_TRAPEZIUM: dac(0x0e, "East-west trapezium"),
  VERTICAL_SLOPE: dac(0x0f, "Vertical slope"),
  VERTICAL_AMPLITUDE: dac(0x10, "Vertical amplitude"),
  S_CORRECTION: dac(0x11, "S-correction; 0EH is none"),
  VERTICAL_SHIFT: dac(0x12, "Vertical shift"),
  VERTICAL_ZOOM: dac(0x13, "Vertical zoom"),
  BLACK_OFFSET_R: dac(0x14, "Black level offset of red"),
  BLACK_OFFSET_G: dac(0x15, "Black level offset of green"),
  WHITE_POINT_R: dac(0x16, "White point of red"),
  WHITE_POINT_G: dac(0x17, "White point of green"),
  WHITE_POINT_B: dac(0x18, "White point of blue"),
  PEAKING: control(
    0x19,
    "Peaking",
    { PF: bits(7, 6, "Centre frequency: 2.7, 3.1 or 3.5 MHz"), A: bits(5, 0, "Amount; 10H is none") },
    0x20,
  ),
  LUMINANCE_DELAY: control(0x1a, "Luminance delay; 160 ns matches the chrominance", {
    YD3: bit(3, "160 ns"),
    YD2: bit(2, "80 ns"),
    YD1: bit(1, "80 ns"),
    YD0: bit(0, "40 ns"),
  }),
  BRIGHTNESS: dac(0x1b, "Brightness"),
  SATURATION: dac(0x1c, "Saturation; 17H is nominal"),
  CONTRAST: dac(0x1d, "Contrast"),
  AGC_TAKE_OVER: dac(0x1e, "Tuner AGC take-over"),
  VOLUME: dac(0x1f, "Volume"),
  COLOUR_0: control(0x20, "Colour decoder 0", {
    CM: bits(7, 4, "Decoder mode; 8 searches every system"),
    MAT: bit(3, "PAL matrix for NTSC too"),
    MUS: bit(2, "NTSC matrix of the USA, not of Japan"),
    ACL: bit(1, "Automatic colour limiting"),
    CB: bit(0, "Chroma band-pass at 1.1 times the subcarrier"),
  }),
  COLOUR_1: control(0x21, "Colour decoder 1", {
    BPS: bit(1, "Bypass the chroma delay line"),
    FCO: bit(0, "Force colour on"),
  }),
  AV_SWITCH_0: control(0x22, "AV switch 0", {
    TGO: bit(6, "Group delay correction on the second IF output"),
    SVO: bit(5, "Selected CVBS on the IF video pin; the IF amplifier is off"),
    CMB: bits(4, 3, "Pin 27: AVL or sound IF, subcarrier, 0 V or 4.5 V"),
    IN: bits(2, 0, "INA to INC: CVBS1, CVBS1 with group delay, CVBS2, CVBS3, Y/C or comb filter"),
  }),
  AV_SWITCH_1: control(0x23, "AV switch 1", {
    CS1: bits(5, 3, "CS1A to CS1C: the CVBS output, numbered as IN"),
    E2D: bit(2, "Selected audio on the de-emphasis pin"),
    RGBL: bit(0, "Blank the RGB outputs continuously"),
  }),
  SYNC_0: control(0x24, "Synchronisation 0", {
    HP2: bit(6, "OSD follows the second loop"),
    FO: bits(5, 4, "FOA and FOB: first loop normal, slow, slow or fast, fast"),
    POC: bit(3, "Synchronisation off"),
    STB: bit(2, "Out of stand-by"),
    VIM: bit(1, "Identify the selected CVBS, not CVBS1"),
    VID: bit(0, "Identification does not switch the first loop"),
  }),
  SYNC_1: control(0x25, "Synchronisation 1", {
    FSL: bit(5, "Fixed slicing level for vertical sync"),
    OSO: bit(4, "Switch off in vertical overscan"),
    FORF: bit(3, "Field frequency: with FORS, 50 Hz when not in sync; alone, keep the last"),
    FORS: bit(2, "Field frequency: alone, force 60 Hz"),
    DL: bit(1, "De-interlace"),
    NCIN: bit(0, "Vertical divider in its search window"),
  }),
  DEFLECTION: control(0x26, "Deflection", {
    OSVE: bit(7, "Black current measuring lines in overscan"),
    AFN: bit(6, "AFC off"),
    DFL: bit(5, "Flash protection off"),
    XDT: bit(4, "X-ray detection without stand-by"),
    SBL: bit(3, "Service blanking"),
    AVG: bit(2, "Vg2 adjustment"),
    EVG: bit(1, "Vertical guard blanks the picture"),
    HCO: bit(0, "EHT tracking on east-west too"),
  }),
  VISION_IF_0: control(0x27, "Vision IF 0", {
    IF: bits(7, 5, "IFA to IFC: 58.75, 45.75, 38.9, 38, 33.4, 42, 33.9 or 48 MHz"),
    VSW: bit(4, "IF video off"),
    MOD: bit(3, "Positive modulation"),
    AFW: bit(2, "Large AFC window"),
    IFS: bit(1, "Reduced IF sensitivity"),
    STM: bit(0, "Reduced identification sensitivity, for search tuning"),
  }),
  VISION_IF_1: control(0x28, "Vision IF 1", {
    SIF: bit(7, "External sound IF input, with CMB at 0"),
    IFE: bit(6, "External reference carrier"),
    AGCM: bit(5, "AGC mode, not described; taken as the long time constant"),
    IFLH: bit(4, "IF PLL calibration off"),
    AGC: bits(2, 1, "IF AGC speed: 0.7, 1, 3 or 6 times the norm"),
    FFI: bit(0, "Fast filter for the IF PLL"),
  }),
  SOUND_0: control(0x29, "Sound 0", {
    AGN: bit(7, "FM gain +6 dB"),
    SM1: bit(6, "Mute: alone, on; with SM0, off"),
    FMWS: bit(5, "Large window for the sound PLL"),
    AM: bit(4, "AM output, not QSS output"),
    SM0: bit(3, "Mute: alone, on while the sound PLL is out of its window"),
    FM: bits(2, 0, "FMC to FMA: 5.5, 6, 4.5, 6.5, 5.74, 6.75, 4.74 or 8.6 MHz"),
  }),
  CONTROL_0: control(0x2a, "Control 0", {
    INTC: bit(7, "QSS intercarrier on pin 37"),
    IE2: bit(6, "Enable fast blanking of the RGB input"),
    RBL: bit(5, "Blank RGB"),
    AKB: bit(4, "Black current stabilisation off"),
    CL: bits(3, 0, "Cathode drive level; 7 is nominal"),
  }),
  CONTROL_1: control(0x2b, "Control 1", {
    SOY: bit(4, "Synchronise on the Y input"),
    TFR: bit(3, "Black level falls with the picture's content"),
    YUV: bits(2, 1, "Insertion input: RGB, spare, YUV or YPbPr"),
    HBL: bit(0, "Wide blanking"),
  }),
  SOUND_1: control(0x2c, "Sound 1", {
    FMD: bit(7, "FM demodulator at 10.7 MHz"),
    ADX2: bit(6, "Audio input 2"),
    ADX3: bit(5, "Audio input 3"),
    FMR: bit(3, "FM radio"),
    AVL: bit(2, "Automatic volume levelling"),
    QSS: bit(1, "QSS amplifier on"),
    FMI: bit(0, "QSS amplifier feeds the sound PLL"),
  }),
  FEATURES_0: control(0x2d, "Features 0", {
    COR: bits(5, 4, "Coring off, or up to 20, 40 or 100 IRE"),
    DSK: bit(3, "Dynamic skin control"),
    BLS: bit(1, "Blue stretch"),
    BKS: bit(0, "Black stretch"),
  }),
  FEATURES_1: control(0x2e, "Features 1", {
    RPO: bits(5, 4, "Ratio of the peaking's overshoots: 1, 1.25, 1.5 or 1.8"),
    WS: bits(1, 0, "White stretch; 0 is off"),
  }),
} satisfies RegisterTable;

/** What firmware reads, in the order of reading. */
export const STATUS_REGISTERS = {
  STATUS_0: status(
    0,
    "Status byte 0",
    {
      POR: bit(7, "Power-on reset; reading clears it"),
      IFI: bit(6, "Video identified"),
      LOCK: bit(5, "IF PLL locked"),
      SL: bit(4, "First line loop locked"),
      CD: bits(3, 0, "Colour: 0 none; NTSC then PAL at frequencies A to D from 1 to 8; 10 SECAM"),
    },
    0x80,
  ),
  STATUS_1: status(1, "Status byte 1", {
    XPR: bit(7, "Overvoltage detected; reading clears it"),
    NDF: bit(6, "Vertical output stage has failed"),
    FSI: bit(5, "60 Hz"),
    IVW: bit(4, "Standard signal of 525 or 625 lines"),
    WBC: bit(3, "Black current inside the Vg2 window"),
    HBC: bit(2, "Black current above the Vg2 window"),
    BCF: bit(1, "Black current loop not stabilised"),
    IN2: bit(0, "Fast blanking asks for RGB insertion"),
  }),
  STATUS_2: status(2, "Status byte 2", {
    SUP: bit(7, "8 V supply present"),
    AGC: bit(6, "Tuner at full gain"),
    QSS: bit(4, "Version with QSS"),
    AFA: bit(3, "Inside the AFC window"),
    AFB: bit(2, "Tuned too high"),
    FMW: bit(1, "Sound PLL out of its window"),
    FML: bit(0, "Sound PLL locked"),
  }),
  STATUS_3: status(3, "Status byte 3", { ID: bits(7, 0, "Identity of the version") }),
  STATUS_4: status(4, "Status byte 4", { SN: bits(7, 6, "Signal to noise: from 24, 27 and 31 dB up") }),
} satisfies RegisterTable;

export type Settings = Registers<typeof CONTROL_REGISTERS>;
export type Status = Registers<typeof STATUS_REGISTERS>;

/** Where the data sheet's nominal setting, or a working one, is not the power-on value. */
const NOMINAL: SettingChanges = {
  PEAK_WHITE: { SOC: 3, A: 0x0f },
  HUE: { A: 0x20 },
  S_CORRECTION: { A: 0x0e },
  PEAKING: { A: 0x10 },
  LUMINANCE_DELAY: { YD3: 1 },
  SATURATION: { A: 0x17 },
  COLOUR_0: { CM: 8, MAT: 1 },
  SYNC_0: { STB: 1 },
  SYNC_1: { FORF: 1, FORS: 1 },
  VISION_IF_0: { IF: 2 },
  VISION_IF_1: { AGC: 1 },
  SOUND_0: { SM0: 1 },
  CONTROL_0: { CL: 7 },
};

/** Fields of the control registers, by their names: `{ CONTRAST: { A: 0x3f } }`. */
export type SettingChanges = {
  [Name in keyof typeof CONTROL_REGISTERS]?: Partial<Registers<typeof CONTROL_REGISTERS>[Name]>;
};

/**
 * An I2C message that writes every subaddress and leaves stand-by: 03H, then 44 bytes. Its settings leave the picture
 * as it was sent, with every colour system searched and the PAL matrix, but for any `changes`.
 */
export function nominalSettings(changes: SettingChanges = {}): number[] {
  const unknown = Object.keys(changes).find((name) => !(name in CONTROL_REGISTERS));
  if (unknown) throw new InputError(`the TV processor has no register ${unknown}`);
  const bytes = Object.entries<RegisterSpec & { fields: Fields }>(CONTROL_REGISTERS).map(
    ([name, { reset = 0, fields }]) => {
      const values = { ...NOMINAL[name as keyof Settings], ...changes[name as keyof Settings] };
      return Object.entries<number>(values).reduce((byte, [field, value]) => {
        const spec = field === "value" ? bits(7, 0, "the byte") : fields[field];
        if (!spec) throw new InputError(`${name} has no field ${field}; it has ${Object.keys(fields).join(", ")}`);
        const { mask, shift } = spec;
        return (byte & ~mask) | ((value << shift) & mask);
      }, reset);
    },
  );
  return [CONTROL_REGISTERS.WIDE_BLANKING.address, ...bytes];
}
