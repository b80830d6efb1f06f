/** A small program as Keil's tools would describe it, made here record by record. Its C is in the comments. */
const name = (text: string) => [text.length, ...[...text].map((it) => it.charCodeAt(0))];
const word = (value: number) => [value & 0xff, value >> 8];
const code = (digits: string) => digits.split(" ").map((pair) => parseInt(pair, 16));

export function record(type: number, ...parts: (number | number[])[]) {
  const body = parts.flat();
  const bytes = [type, ...word(body.length + 1), ...body];
  return [...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff];
}

const [CODE, XDATA, DATA, BIT] = [0, 1, 2, 4];
const item = (text: string, usage: number, address: number, type: number, segment = 0) => [
  ...[segment, usage, ...word(address), type],
  ...name(text),
];
const lines = (segment: number, ...pairs: [number, number][]) =>
  record(0x22, 3, ...pairs.map(([address, line]) => [segment, ...word(address), ...word(line)]));

export const RECORDS = [
  record(0x70, 0xff, name('C51 "Tuner.c" DB OE')),
  record(0x02, name("TUNER"), 0xff, 0),
  record(0x10, 0, name("TUNER")),
  record(0x24, 0, 0, 0, name("SRC\\TUNER.C")),
  record(0x60, 0),
  record(0x61, 0, 0, 0, 0, 1, 0, name("Tuner.c")),
  record(0x61, 0, 0, 0, 0, 2, 0, name("inc\\far.h")),
  record(0x62, 1, 0, 0, 0, name("Far")),
  record(0x64, 1, 0, 0, 0, word(2), word(2), word(3), Array(10).fill(0)),
  record(0x22, 0, item("_ICE_DUMMY_", CODE, 0, 5), item("?STACK", 3, 0x30, 0)),
  record(
    0x20,
    [0x23, 0x0b, 0], // 20: void (void)
    [0x20, ...word(2), ...word(0), 4, ...name("offset"), ...word(2), 0x24, ...name("text")], // 21
    [0x23, 0x0b, 0x21], // 22: void (int offset, char *text)
    [0x26, 1, 9, 3], // 23: unsigned : 3
    [0x28, 1, 3, 0, 1, 0, 0, 0, 3], // 24: a generic pointer to unsigned char
    [0x20, ...word(2), ...word(0), 0x23, ...name("band"), ...word(2), 0x26, ...name("volts")], // 25
    [0x22, 1, ...word(2), 0x0c], // 26: float[2]
    [0x25, ...word(10), 0x25, 0], // 27: struct
    [0x24, 0x27, ...name("Station")], // 28: typedef
  ),
  record(
    0x22,
    1,
    item("main", CODE, 0x0000, 0x20),
    item("_Tune", CODE, 0x0020, 0x22),
    item("Far", CODE, 0x8000, 0x20, 0x11),
    item("Channel", DATA, 0x08, 5),
    item("station", XDATA, 0x100, 0x28),
    item("locked", BIT, 0x03, 1),
    item("LED", BIT, 0x92, 1),
    item("P1", DATA, 0x90, 3),
  ),
  record(0x10, 2, name("MAIN")),
  // 11: Channel = 0x1234;  12: Tune(-2, "\x75");  13: Far();  14: for (;;);
  record(
    0x06,
    0,
    word(0),
    code("75 81 2F 75 08 12 75 09 34 7E FF 7F FE 7B FF 7A 00 79 00 11 20 75 FB 01 12 80 00 80 FE"),
  ),
  lines(0, [0x00, 10], [0x03, 11], [0x09, 12], [0x15, 13], [0x1b, 14]),
  record(0x10, 5, name("MAIN")),
  record(0x10, 2, name("_TUNE")),
  record(0x22, 0, item("offset", DATA, 0x0a, 4), item("text", DATA, 0x0c, 0x24)),
  // 4: the parameters are stored;  5: locked = 1;  6: LED = 0;
  record(0x06, 0, word(0x20), code("8E 0A 8F 0B 8B 0C 8A 0D 89 0E D2 03 C2 92 22")),
  lines(0, [0x20, 4], [0x2a, 5], [0x2c, 6], [0x2e, 7]),
  record(0x10, 5, name("_TUNE")),
  record(0x10, 0x11, name("FAR")),
  record(0x06, 0x11, word(0x8000), code("05 09 22")),
  lines(0x11, [0x8000, 3], [0x8000, 4], [0x8002, 5]),
  record(0x10, 5, name("FAR")),
  record(0x10, 3, name("TUNER")),
  record(0x04, name("TUNER"), 0, 0, 1, 0),
];

export const OMF = Uint8Array.from(RECORDS.flat());

/** From a compiler without OBJECTEXTEND, which has every name in capitals. */
export const M51 = `BL51 BANKED LINKER/LOCATER V6.22                       01/01/2001  00:00:00  PAGE 1

INPUT MODULES INCLUDED:
  .\\Objects\\Tuner.obj (TUNER)

            DATA    0008H     0002H     UNIT         ?DT?TUNER
            DATA    000AH     0005H     UNIT         _DATA_GROUP_
            IDATA   0030H     0001H     UNIT         ?STACK
            XDATA   0100H     000AH     UNIT         ?XD?TUNER
            CODE    0000H     001DH     UNIT         ?PR?MAIN?TUNER
            CODE    0020H     000FH     UNIT         ?PR?_TUNE?TUNER
            BANK1   8000H     0003H     UNIT         ?PR?FAR?TUNER

  -------         MODULE        TUNER
  C:0000H         PUBLIC        MAIN
  C:0020H         PUBLIC        _TUNE
 C1:8000H         PUBLIC        FAR
  D:0008H         PUBLIC        CHAN
\fBL51 BANKED LINKER/LOCATER V6.22                       01/01/2001  00:00:00  PAGE 2

>> NEL
  X:0100H         PUBLIC        STATION
  B:0020H.3       PUBLIC        LOCKED
  B:0090H.2       PUBLIC        LED
  -------         PROC          _TUNE
  D:000AH         SYMBOL        OFFSET
  D:000CH         SYMBOL        TEXT
  C:0020H         LINE#         4
  C:002AH         LINE#         5
  C:002EH         LINE#         7
  -------         ENDPROC       _TUNE
  -------         PROC BANK=1   FAR
 C1:8000H         LINE#         4
  -------         ENDPROC       FAR
  -------         ENDMOD        TUNER
`.replaceAll("\n", "\r\n");

export const LX51_MAP = `LX51 LINKER/LOCATER V4.66                              01/01/2001  00:00:00  PAGE 1

INPUT MODULES INCLUDED:
  ./src/Tuner.OBJ (TUNER)

000100H   000109H   00000AH   BYTE   UNIT     XDATA          ?XD?TUNER
000020H   00002EH   00000FH   BYTE   UNIT     CODE           ?PR?_TUNE?TUNER

      ---         MODULE    ---      ---       TUNER
      01000020H   PUBLIC    CODE     ---       _Tune
      01018000H   PUBLIC    CODE     ---       Far
      00000008H   PUBLIC    DATA     WORD      Channel
      02000100H   PUBLIC    XDATA    ---       station
      00000020H.3 PUBLIC    BIT      BIT       locked
      00000090H.2 SFRSYM    DATA     BIT       LED

      01000020H   BLOCK     CODE     ---       LVL=0
      0000000AH   SYMBOL    DATA     INT       offset
      01000020H   LINE      CODE     ---       #4
      0100002AH   LINE      CODE     ---       #5
      0100002EH   LINE      CODE     ---       #7
      ---         BLOCKEND  ---      ---       LVL=0
`;
