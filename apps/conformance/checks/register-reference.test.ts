/** The register reference, from the blocks' tables. `npm run conformance -- register-reference -u` renews it. */
import { findBoard, Machine } from "@tv/chassis";
import { hex } from "@tv/sim";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { root } from "./support/outside.js";

const TITLES = { sfr: "Special function registers", xdata: "MOVX space" };

const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
const table = (heads, rows) => (rows.length ? ["", row(...heads), row(...heads.map(() => "---")), ...rows] : []);
const meaning = ({ about, access }) => (access === "read-write" ? about : `${about} (${access})`);

function fieldRow(field) {
  const high = 31 - Math.clz32(field.mask);
  return row("", "", "", high === field.shift ? `${high}` : `${high}-${field.shift}`, field.name, meaning(field));
}

function section({ name, registers, regions }) {
  const memories = regions.map(({ owner, start, size }) =>
    row(`${hex(start, 4)}H`, `${hex(start + size - 1, 4)}H`, owner),
  );
  const rows = registers.flatMap((register) => [
    row(`${hex(register.address)}H`, `**${register.name}**`, `${hex(register.reset)}H`, "", "", meaning(register)),
    // A port's lines need no explaining.
    ...(/^P\d$/.test(register.name) ? [] : register.fields.map(fieldRow)),
  ]);
  const tables = [
    ...table(["From", "To", "Memory"], memories),
    ...table(["Address", "Register", "Reset", "Bits", "Field", "Meaning"], rows),
  ];
  return tables.length ? ["", `## ${TITLES[name] ?? name}`, ...tables] : [];
}

test.each(["SAA5565", "TDA9565", "P87C770", "83C055", "80C52"])("the page of the %s is up to date", async (part) => {
  const board = findBoard(BOARDS, part);
  const page = [
    `# Registers of the ${part}`,
    "",
    "Generated from the register tables. Smaller parts of the family lack some of these; `tv headers PART` gives each part's own.",
    ...new Machine(board).circuit.spaces.flatMap(section),
    "",
  ];
  await expect(page.join("\n")).toMatchFileSnapshot(join(root, "docs/registers", `${board.board}.md`));
});
