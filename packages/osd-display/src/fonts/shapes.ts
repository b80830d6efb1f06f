/** Which shapes stand at the codes that a set maker fills in. The data sheets leave the choice open. */

/**
 * The customer OSD shapes at codes 80H to 9FH: menu symbols in the first bank, line drawing in the second.
 * A level bar is `⟦`, then full (`▬`), half (`◧`) and empty (`▭`) segments, then `⟧`.
 */
export const OSD_SHAPES: readonly [readonly string[], readonly string[]] = [
  // prettier-ignore
  [
    "⟦", "▭", "◧", "▬", "⟧", "▮", "⋅", "◀", "▶", "▲", "▼", "🔈", "🔊", "🔇", "🔒", "🔓",
    "✓", "✗", "☀", "◐", "◷", "☐", "☑", "○", "◉", "●", "★", "☾", "⏻", "♫", "⏸", "⏹",
  ],
  // prettier-ignore
  [
    "─", "│", "┌", "┐", "└", "┘", "├", "┤", "┬", "┴", "┼", "╭", "╮", "╰", "╯", "▒",
    "▎", "▌", "▊", "█", "▀", "▄", "◢", "◣", "◤", "◥", "←", "→", "↑", "↓", "↵", "□",
  ],
];

/** The 60 characters of the 14 x 18 font, in an order that gives each hexadecimal digit its own value as a code. */
export const CHARACTERS_14X18 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-+.:/?*%⟦▭◧▬⟧▮⋅◀▶▲▼🔈🔇🔒☀◐";
