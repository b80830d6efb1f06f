/** The Debug Adapter Protocol's framing: each message is JSON, after a header that gives its length in bytes. */
import { InputError } from "@tv/sim";

const HEADER_END = "\r\n\r\n";
const MOST_HEADER_BYTES = 1024;
const MOST_MESSAGE_BYTES = 2 ** 24;

export function framed(message: object): string {
  const text = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(text)}${HEADER_END}${text}`;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("standard input: a message is not JSON");
  }
}

export async function* messagesOf(stream: AsyncIterable<Buffer>): AsyncGenerator<unknown> {
  let held = Buffer.alloc(0);
  for await (const piece of stream) {
    held = Buffer.concat([held, piece]);
    for (;;) {
      const end = held.indexOf(HEADER_END);
      if (end < 0 && held.length <= MOST_HEADER_BYTES) break;
      const length = Number(/^Content-Length: *(\d+)/im.exec(held.toString("latin1", 0, Math.max(0, end)))?.[1]);
      if (!(length <= MOST_MESSAGE_BYTES)) {
        throw new InputError("standard input: a message needs a Content-Length of up to 16 MB; --dap is for an editor");
      }
      const start = end + HEADER_END.length;
      if (held.length < start + length) break;
      yield parsed(held.toString("utf8", start, start + length));
      held = held.subarray(start + length);
    }
  }
}
