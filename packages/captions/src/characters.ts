/** The characters of line 21 (CTA-608; 47 CFR 79.101), as Unicode. Codes are without their parity bits. */

/** Codes 20H to 7FH: ASCII, but for ten letters and signs and the solid block. */
export const BASIC_CHARACTERS =
  " !\"#$%&'()á+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[é]íóúabcdefghijklmnopqrstuvwxyzç÷Ññ█";

/** Codes 11H 30H to 11H 3FH. The no-break space stands for the transparent space. */
export const SPECIAL_CHARACTERS = "®°½¿™¢£♪à\u00a0èâêîôû";

/** Codes 12H 20H to 12H 3FH, then 13H 20H to 13H 3FH. Each replaces the character sent before it. */
export const EXTENDED_CHARACTERS = "ÁÉÓÚÜü‘¡*’—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤¦ÅåØø┌┐└┘";

const ALL_CHARACTERS = BASIC_CHARACTERS + SPECIAL_CHARACTERS + EXTENDED_CHARACTERS;

// prettier-ignore
const LOOKALIKES: Partial<Record<string, string>> = {
  "‘": "'", "’": "'", "`": "'", "´": "'", "“": '"', "”": '"', "„": '"', "«": '"', "»": '"', "—": "-", "–": "-",
  "‐": "-", "−": "-", "_": "-", "~": "-", "¡": "!", "{": "[", "}": "]", "\\": "/", "•": ".", "*": ".", "♫": "♪",
  "ß": "s", "Ø": "O", "ø": "o", "Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe", "Ł": "L", "ł": "l", "€": "EUR",
};

function spell(text: string, alphabet: string, unknown: string): string {
  const known = (characters: string): boolean => [...characters].every((character) => alphabet.includes(character));
  const nearest = (character: string): string =>
    [
      LOOKALIKES[character],
      character.normalize("NFKD").replace(/\p{M}/gu, ""),
      /\s/.test(character) ? " " : undefined,
    ].find((spelling) => spelling !== undefined && known(spelling)) ?? unknown;
  const characters = [...text.normalize("NFC").replace(/\p{Cf}/gu, "")];
  return characters.map((character) => (alphabet.includes(character) ? character : nearest(character))).join("");
}

/** Text in the characters that line 21 has. Others lose their accents, or become a lookalike or "?". */
export const captionText = (text: string): string => spell(text, ALL_CHARACTERS, "?");

/** The characters of a text for which line 21 has nothing but "?". */
export const missingCharacters = (text: string): string[] =>
  [...text.normalize("NFC").replace(/[\0-~]/g, "")].filter((character) => captionText(character) === "?");

/** Text in the basic characters alone. */
export const basicText = (text: string): string => spell(text, BASIC_CHARACTERS, " ");
