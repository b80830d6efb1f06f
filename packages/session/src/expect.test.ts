import { writeHex } from "@tv/mcs51-core";
import { expect, test } from "vitest";
import { openSet, runSet } from "./index.js";

/** Sends the text at 0020H through the UART, and stops. */
function sender(text) {
  const code = Buffer.from("759850758920758DFDD28E900020E49360FEF5993099FDC299A380F2", "hex");
  const bytes = writeHex([
    { address: 0, bytes: code },
    { address: 0x20, bytes: Buffer.from(`${text}\0`) },
  ]);
  return openSet({ part: "80C52", files: [{ name: "a.hex", bytes: Buffer.from(bytes) }] });
}

test("a run stops at the last byte of the last text, however lines end", async () => {
  const set = await sender("one\r\ntwo  café and more");
  const sent = [];
  set.tv.terminal.onReceive((byte) => sent.push(byte));
  expect(await runSet(set, { expect: ["one\ntwo", "café"] })).toMatchObject({ stop: "expect" });
  expect(Buffer.from(sent).toString()).toBe("one\r\ntwo  café");
});

test("texts count only in their order", async () => {
  const result = await runSet(await sender("one two"), { expect: ["two", "one"], seconds: 0.1 });
  expect(result).toMatchObject({ stop: "time", missing: "one" });
});

test("the screen is read too", async () => {
  const set = await openSet({ part: "83C055" });
  set.tv.press("menu");
  expect((await runSet(set, { expect: "CONTRAST" })).stop).toBe("expect");
  expect(set.tv.seconds).toBeGreaterThan(0.5);
  expect(set.tv.seconds).toBeLessThan(0.7);
  await expect(runSet(set, { expect: " " })).rejects.toThrow(/empty/);
});
