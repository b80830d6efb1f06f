import { expect, test } from "vitest";
import { openSet } from "./index.js";

function record(type, ...body) {
  const bytes = [type, body.length + 1, 0, ...body];
  return [...bytes, -bytes.reduce((sum, byte) => sum + byte) & 0xff];
}
const omf = (content) => Uint8Array.from([record(2, 1, 77, 255, 0), content, record(4, 1, 77, 0, 0, 1, 0)].flat());
const program = { name: "Objects/app", bytes: omf(record(6, 0, 0, 0, 0x80, 0xfe)) };
const object = { name: "Objects/main.obj", bytes: omf(record(7, 1, 0, 0, 0, 0x22)) };

test("of a Keil build, the OMF-51 file is the firmware and the symbols, beside the listing and the user's labels", async () => {
  const files = [
    object,
    { name: "Objects/app.hex", bytes: ":0200000080FE80\n:00000001FF\n" },
    program,
    { name: "Objects/app.M51", bytes: "BL51 BANKED LINKER/LOCATER V6.22\n" },
    { name: "Objects/names.txt", bytes: "0000 reset\n" },
  ];
  for (const given of [files, [{ name: "Objects", files }]]) {
    const { contents } = await openSet({ part: "80C52", files: given });
    expect([contents.firmware, contents.symbols].map((list) => list.map(({ name }) => name.slice(8)))).toEqual([
      ["app"],
      ["app", "app.M51", "names.txt"],
    ]);
  }
});

test("an object file alone is refused by name", async () => {
  await expect(openSet({ part: "80C52", files: [object] })).rejects.toThrow(/^Objects.main.obj: .* not been linked/);
});
