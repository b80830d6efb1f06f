import { Control, createPacket, encodeHeader } from "@tv/teletext";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Capture } from "./capture.js";
import { PageCollector } from "./collector.js";
import { blankBlock, codesOf } from "./stored-page.js";

const header = (erase: boolean, text: string) =>
  encodeHeader({ page: 0x100, subcode: 0, control: erase ? Control.erase : 0 }, text);

it.each([0, 0.1, 0.5, 1])("a backlog leaves what storing every packet leaves, with %d of them damaged", (damaged) => {
  const packet = fc
    .tuple(
      fc.constantFrom(0, 1, 2, 3, 23, 24),
      fc.nat(9),
      fc.string({ size: "max", maxLength: 40 }),
      fc.nat(99),
      fc.nat(31),
    )
    .map(([row, erases, text, luck, column]) => {
      const bytes = row ? createPacket(1, row, text) : header(erases === 0, text);
      if (luck < 100 * damaged) bytes[10 + column] ^= 1;
      return bytes;
    });
  const capture = new Capture(625);
  const property = fc.property(fc.array(packet, { size: "max", maxLength: 150 }), (packets) => {
    const sent = [header(false, "first"), ...packets];
    const collector = new PageCollector(625);
    collector.receive(Uint8Array.from(Buffer.concat(sent)));
    expect(codesOf(collector.pages()[0].block!).join()).toBe(codesOf(capture.store(1, blankBlock(), 0, sent)).join());
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
