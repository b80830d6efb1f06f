/** The rows of a page as JSON. Each function writes an array of strings in UTF-8, and gives the address after it. */

const ROWS = 25;
const COLUMNS = 40;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const DIGIT_ZERO = 0x30;

function put(to: usize, byte: i32): usize {
  store<u8>(to, byte);
  return to + 1;
}

/** A page has no control characters, so only two characters need an escape. */
function putCharacter(to: usize, codePoint: i32): usize {
  if (codePoint === QUOTE || codePoint === BACKSLASH) to = put(to, BACKSLASH);
  if (codePoint < 0x80) return put(to, codePoint);
  const tail = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  to = put(to, (0xff80 >> tail) | (codePoint >> (6 * tail)));
  for (let shift = 6 * (tail - 1); shift >= 0; shift -= 6) to = put(to, 0x80 | ((codePoint >> shift) & 0x3f));
  return to;
}

/** Each cell is a `T`, to which `base` is added to give its code point. */
function putRows<T>(to: usize, cells: usize, base: i32): usize {
  for (let row = 0; row < ROWS; row++) {
    to = put(put(to, row === 0 ? OPEN_BRACKET : COMMA), QUOTE);
    for (let column = 0; column < COLUMNS; column++, cells += sizeof<T>()) {
      to = inline.always(putCharacter(to, base + <i32>load<T>(cells)));
    }
    to = put(to, QUOTE);
  }
  return put(to, CLOSE_BRACKET);
}

export function putText(to: usize, codePoints: usize): usize {
  return putRows<u32>(to, codePoints, 0);
}

export function putDigits(to: usize, digits: usize): usize {
  return putRows<u8>(to, digits, DIGIT_ZERO);
}
