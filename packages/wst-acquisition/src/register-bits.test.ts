/** Each bit of the wider fields in Table 5, one at a time. */
import { expect, it } from "vitest";
import { bench, header, row } from "./testing/bench.js";

const bitsOf = (count: number) => Array.from({ length: count }, (_, bit) => 1 << bit);

it.each(bitsOf(6))("TXT11 reaches block, row and column %i, as far as each goes", (value) => {
  const { write, bytes } = bench();
  write("TXT15", value % 16);
  write("TXT9", value % 32);
  write("TXT10", value);
  write("TXT11", 0xa5);
  expect(bytes(value % 16, value % 32)[value]).toBe(0xa5);
});

it.each(bitsOf(14))("WSS bit %i and an error in it reach their places in WSS1 to WSS3", (value) => {
  const { write, receive, read } = bench();
  const place = Math.log2(value);
  const bytes = Uint8Array.of(value, value >> 8);
  write("TXT8", 0x02);
  receive({ service: "wss", line: 23, bytes, errors: bytes });
  const group = (first: number, last: number, shift: number, flag: number) =>
    place >= first && place <= last ? (1 << (place - first + shift)) | flag : 0;
  expect([read("WSS1"), read("WSS2"), read("WSS3")]).toEqual([
    group(0, 3, 0, 0x10),
    group(4, 7, 0, 0x10),
    group(8, 10, 0, 0x08) | group(11, 13, 4, 0x80),
  ]);
});

it.each(bitsOf(5))("CCLIN = %i takes captions from that line alone", (line) => {
  const { write, receive, read } = bench({ lines: 525 });
  write("TXT21", 0x04);
  write("CCLIN", line);
  for (let sent = 1; sent < 32; sent++) receive({ service: "caption", line: sent, bytes: Uint8Array.of(sent, 0) });
  expect(read("CCDAT1")).toBe(line);
});

it("TXT2 keeps its start column while a request is written, so firmware can change REQ alone", () => {
  const { write, read, send, text } = bench();
  write("TXT2", 0);
  write("TXT3", 0x19, 0x10, 0x10);
  write("TXT2", read("TXT2") | (1 << 3));
  write("TXT3", 0x1a, 0x13, 0x14);
  send(header(0x100), row(1, 1, "One"), header(0x234), row(2, 1, "Two"));
  expect([text(0, 1), text(1, 1)]).toEqual(["One", "Two"]);
});

it.each([
  [1, 0x130, 0],
  [2, 0x103, 0],
  [4, 0x100, 0x0300],
])("TXT2.SC = %i changes that digit of a request alone (Table 14)", (column, page, subcode) => {
  const { request, write, send, text } = bench();
  request(0, "1000000");
  write("TXT2", column);
  write("TXT3", 0x13);
  send(header(page, 0, "", subcode), row(1, 1, "New"), header(0x100), row(1, 1, "Old"));
  expect(text(0, 1)).toBe("New");
});

it.each(bitsOf(8))("bit %i of each caption byte reaches its register", (value) => {
  const { write, receive, read } = bench({ lines: 525 });
  write("TXT21", 0x04);
  receive({ service: "caption", line: 21, bytes: Uint8Array.of(value, 0xff ^ value) });
  expect([read("CCDAT1"), read("CCDAT2")]).toEqual([value, 0xff ^ value]);
});

it("bad parity leaves the earlier character in every column, and all others are stored", () => {
  const { request, send, text } = bench();
  request(0, "100");
  for (let column = 0; column < 40; column++) {
    const damaged = row(1, 1, "b".repeat(40));
    damaged[2 + column] ^= 1 << (column % 8);
    send(header(0x100), row(1, 1, "a".repeat(40)), damaged);
    expect(text(0, 1)).toBe(`${"b".repeat(column)}a`.padEnd(40, "b"));
  }
});
