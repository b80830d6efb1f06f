/** The characters of line 21 (CTA-608; 47 CFR 79.101), as Unicode. Codes are without their parity bits. */

/** Codes 20H to 7FH: ASCII, but for ten letters and signs and the solid block. */
export const BASIC_CHARACTERS =
  " !\"#$%&'()á+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[é]íóúabcdefghijklmnopqrstuvwxyzç÷Ññ█";

/** Codes 11H 30H to 11H 3FH. The no-break space stands for the transparent space. */
export const SPECIAL_CHARACTERS = "®°½¿™¢£♪à\u00a0èâêîôû";

/** Codes 12H 20H to 12H 3FH, then 13H 20H to 13H 3FH. Each replaces the character sent before it. */
export const EXTENDED_CHARACTERS = "ÁÉÓÚÜü‘¡*’—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤¦ÅåØø┌┐└┘";
