/** Text files as people save them: any byte-order mark, UTF-16, a legacy code page, any line ends, a final Ctrl-Z. */
import { checkArgument } from "./arguments.js";
import { InputError } from "./errors.js";

// Every JavaScript host has it, but the language's own types do not.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

const BYTE_ORDER_MARK = "\ufeff";
const CTRL_Z = "\x1a";
const MOST_LINES = 2_000_000;
/** The characters of bytes 80H to 9FH; the rest are Latin-1's. Some versions of Node decode this code page wrongly. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The UTF-16 flavour of a file, from its byte-order mark or from the zero bytes of two ASCII characters. */
function utf16Of([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0)) return "utf-16be";
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const widened = new Uint16Array(bytes);
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] >= 0x80 && bytes[at] <= 0x9f) widened[at] = WINDOWS_1252.charCodeAt(bytes[at] - 0x80);
  }
  return new TextDecoder("utf-16le").decode(new Uint8Array(widened.buffer));
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeWindows1252(marked ? bytes.subarray(3) : bytes);
  }
}

/** The text of a file. Bytes that are neither UTF-16 nor UTF-8 are taken as Windows-1252, one character each. */
export function decodeText(file: Uint8Array | string): string {
  checkArgument(typeof file === "string" || ArrayBuffer.isView(file), "a file must be a Uint8Array or a string", file);
  let text = typeof file === "string" ? file : decode(file);
  if (text.startsWith(BYTE_ORDER_MARK)) text = text.slice(1);
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\r" || text[end - 1] === "\n")) end--;
  if (text[end - 1] !== CTRL_Z) return text;
  while (text[end - 1] === CTRL_Z) end--;
  return text.slice(0, end);
}

/**
 * The lines of a file; line `n` of an editor is at index `n - 1`.
 * @param lineEnd - For a format with its own rule of what ends a line.
 * @throws InputError past two million lines.
 */
export function textLines(file: Uint8Array | string, lineEnd = /\r\r?\n|\r|\n/): string[] {
  const lines = decodeText(file).split(lineEnd, MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new InputError("the file has more than the limit of two million lines");
  return lines;
}
