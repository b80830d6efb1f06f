import { Control, createPacket, encodeHeader } from "@tv/teletext";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Capture } from "./capture.js";
import { PageCollector } from "./collector.js";
import { codesOf } from "./stored-page.js";

const header = (erase: boolean, text: string) =>
  encodeHeader({ page: 0x100, subcode: 0, control: erase ? Control.erase : 0 }, text);

test("sparing data capture the rows that repeat leaves what storing every packet leaves", () => {
  const packet = fc
    .tuple(fc.constantFrom(0, 0, 1, 2, 24), fc.boolean(), fc.constantFrom("one", "two"), fc.constantFrom(0, 0, 1))
    .map(([row, erases, text, damage]) => {
      const bytes = row ? createPacket(1, row, text.padStart(11)) : header(erases, text);
      bytes[11] ^= damage;
      return bytes;
    });
  const capture = new Capture(625);
  const property = fc.property(fc.array(packet, { size: "max", maxLength: 30 }), (packets) => {
    const sent = [header(true, "first"), ...packets];
    let block;
    const collector = new PageCollector(625, (subpage) => (block = subpage.copy()().block));
    collector.receive(Buffer.concat(sent));
    collector.interrupt();
    for (const each of sent) capture.receive(each);
    expect(codesOf(block).subarray(8).join()).toBe(
      codesOf(new Uint8Array(capture.block(1).slice().buffer))
        .subarray(8)
        .join(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
