/** The page's debugger in real Chromium, on firmware with two banks. The worker's side is tested in the workbench. */
import { writeHex } from "@tv/mcs51-core";
import { expect, test } from "vitest";
import { eventually, inBrowser } from "./support/browser.js";

const { open } = inBrowser();

const at = (address: number, digits: string) => ({ address, bytes: Buffer.from(digits.replaceAll(" ", ""), "hex") });

/** `main` selects bank 1 and calls `far` for ever; `far` has the reserved opcode. Bank 0 has `near` at that address. */
const FIRMWARE = writeHex([at(0, "753000 75FB01 128000 80FB"), at(0x8000, "22"), at(0x18000, "A5 0530 22")]);
const CDB = `M:far
S:G$face$0_0$0({1}SC:U),E,0,0
L:G$face$0_0$0:30
L:G$main$0$0:0
L:XG$main$0$0:9
L:G$near$0$0:8000
L:C$near.c$1$1$1:8000
L:G$far$0$0:18000
L:C$far.c$2$1$1:18000
L:C$far.c$3$1$1:18001
L:C$far.c$4$1$1:18003
L:XG$far$0$0:18003
`;
const SOURCE = "void far(void) {\n  RESERVED();\n  face++;\n}\n";

test("links mark the guilty line, the disassembly scrolls and follows calls, and Memory keeps its place", async () => {
  const set = await open("saa55xx.html");
  const { page } = set;
  const tab = (name: string) => page.getByRole("tab", { name }).click();
  const enter = async (label: string | RegExp, text: string) => {
    await page.getByLabel(label).fill(text);
    await page.keyboard.press("Enter");
  };
  const marked = () => page.locator(".line.marked code").allInnerTexts();
  const listing = page.getByRole("group", { name: "Disassembly" });
  const topAddress = () =>
    listing.evaluate(({ children, scrollTop }) => {
      const row = children[Math.round(scrollTop / children[0].clientHeight)];
      return parseInt(row.querySelector(".gutter")?.textContent ?? "", 16);
    });

  await set.button("Pause").waitFor();
  for (const [name, content] of Object.entries({ "a.hex": FIRMWARE, "a.cdb": CDB, "far.c": SOURCE })) {
    await set.drop(name, content);
    await page.getByText(`${name} `).first().waitFor();
  }
  await page.getByRole("switch", { name: "Inside" }).click();
  await tab("Findings");
  await set.button("far at far.c:2").click();
  await eventually(marked).toEqual([expect.stringContaining("RESERVED"), expect.stringContaining("DB 0A5H")]);

  await page.getByLabel("Kind of breakpoint").selectOption("change");
  await enter(/^Breakpoint, and/, "face");
  await page.getByText(/^Watchpoint: face \d+ → \d+, by far at far.c:3/).waitFor();
  await eventually(marked).toEqual([expect.stringContaining("face++"), expect.stringContaining("INC face")]);

  await enter("Place to disassemble", "main");
  await listing.getByRole("button", { name: "far", exact: true }).click();
  await eventually(topAddress).toBe(0x7ffe);
  await set.press("Return");
  await eventually(topAddress).toBe(0);
  await eventually(async () => {
    await listing.evaluate((box) => (box.scrollTop += 600));
    return topAddress();
  }).toBeGreaterThan(0x100);

  await tab("Memory");
  await enter("Hexadecimal address or variable", "face");
  await enter("New value of iram[0x30]", "EA");
  await tab("Code");
  await tab("Memory");
  await eventually(() => page.locator(".dump .chosen").innerText()).toBe("EA");
});
