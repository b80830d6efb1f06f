import { createBroadcast } from "@tv/broadcast";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { file } from "../testing/demo.js";
import { Reader } from "./reader.js";
import { recordingsIn } from "./recordings.js";

const tti = (number: number) => file(`${number}.tti`, `PN,${number}00\nPS,8000\nOL,3,This is page ${number}\n`);
const reader = () => new Reader((given) => given);
const bytesOf = async (made: File) => new Uint8Array(await made.arrayBuffer());

test("TTI files are one service, a bad file beside them is named, and each download holds the pages", async () => {
  const it = reader();
  const reports = [];
  const { pages } = await it.read([tti(200), tti(101), file("notes.txt", "hello")], {}, (report) =>
    reports.push(report),
  );
  expect(pages.map(([{ page }]) => page)).toEqual([0x101, 0x200]);
  expect(reports.at(-1).warnings).toEqual([expect.stringMatching(/^notes.txt: .*the file is skipped$/s)]);
  const unpacked = async (kind) => unzipSync(await bytesOf(await it.file(kind, () => {})));
  expect(strFromU8((await unpacked("tti"))["2 TTI files-tti/200.tti"])).toContain("This is page 200");
  expect(Object.keys(await unpacked("html"))).toContain("2 TTI files-html/index.html");
  const again = await reader().read([file("a.t42", await bytesOf(await it.file("t42", () => {})))], {}, () => {});
  expect(again.pages.length).toBe(2);
});

test("a recording of 10 GB is streamed, and stopping keeps its pages and its station", async () => {
  const service = createBroadcast({ station: "ENDLESS" });
  const round = new Uint8Array(42 * 4000);
  for (let index = 0; index < 4000; index++) round.set(service.packet(index) ?? [], 42 * index);
  let furthest = 0;
  const source = {
    size: round.length * 60_000,
    read(offset: number, into: Uint8Array) {
      furthest = Math.max(furthest, into.length);
      for (let at = 0; at < into.length; at += round.length - ((offset + at) % round.length))
        into.set(round.subarray((offset + at) % round.length).subarray(0, into.length - at), at);
      return into.length;
    },
  };
  const it = reader();
  let facts;
  const outcome = await it.read([{ name: "long.t42", source }], { squash: true }, (report) => {
    facts = report.facts;
    if (report.pages.length > 0) it.stop();
  });
  expect(outcome.stopped).toBe(true);
  expect(outcome.pages.map(([{ page }]) => page)).toContain(0x100);
  expect(facts).toMatchObject([{ station: expect.stringContaining("ENDLESS"), seconds: undefined }]);
  expect(outcome.tracks).toContainEqual(expect.objectContaining({ page: "888" }));
  expect(furthest).toBeLessThan(2 ** 24);
});

test("a folder gives up its tapes, and a TBC file keeps its description", () => {
  const files = ["b/2.vbi", "b/1.tbc", "b/1.tbc.json", "b/notes.txt"].map((name) => file(name, "x"));
  const [first, ...others] = recordingsIn([{ name: "b", files }]);
  expect([first, ...others].map(({ name }) => name)).toEqual(["b/1.tbc", "b/2.vbi"]);
  expect(first.beside("b/1.tbc.json")).toBe(files[2]);
});
