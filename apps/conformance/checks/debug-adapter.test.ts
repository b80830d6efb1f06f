/** `tv debug --dap`, driven by Microsoft's own client on a project that SDCC builds. */
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { root, run, scratch, tv } from "./support/outside.js";

const folder = scratch();
const SOURCE = `#include "80c52.h"
struct { unsigned char row; int sizes[3]; } page = {7, {-1, 300, 5}};
unsigned int total;
__sfr __at(0xf9) NOTHING;
__xdata unsigned char seen[4];

void add(unsigned char amount) {
  total += amount;
  seen[amount & 3] = amount;
}

void main(void) {
  for (volatile unsigned char turn = 1; turn <= 20; turn++) {
    add(turn);
  }
  TMOD = 0x21;
  total = NOTHING;
  for (;;) continue;
}
`;
const lineOf = (text: string) => SOURCE.split("\n").findIndex((line) => line.includes(text)) + 1;
const thread = { threadId: 1 };

beforeAll(() => {
  tv(["headers", "80c52", "-o", folder("80c52.h")]);
  writeFileSync(folder("café.set.json"), '{ "part": "80C52" }');
  writeFileSync(folder("main.c"), SOURCE);
  run("sdcc", ["--debug", "main.c"], { cwd: folder() });
});

async function start() {
  // The client starts a runtime with one argument.
  writeFileSync(
    folder("adapter.mjs"),
    `process.argv.push("debug", "--dap"); await import(${JSON.stringify(join(root, "apps/cli/bin/tv.js"))});`,
  );
  const client = new DebugClient(process.execPath, folder("adapter.mjs"), "tv");
  client.defaultTimeout = 60_000;
  await client.start();
  onTestFinished(() => client.stop());
  let output = "";
  client.on("output", ({ body }) => (output += body.output));
  const ask = async (command: string, given = {}) => (await client.send(command, { ...thread, ...given })).body;
  const stack = async () => (await ask("stackTrace")).stackFrames;
  return {
    client,
    ask,
    stack,
    output: () => output,
    value: async (expression: string, more = {}) => (await ask("evaluate", { expression, ...more })).result,
    async launch(given: object) {
      await client.initializeRequest();
      await Promise.all([client.waitForEvent("initialized"), client.launchRequest(given)]);
    },
    /** Gives why it stopped, and the line. */
    async move(command: string, given = {}) {
      const [{ body }] = await Promise.all([client.waitForEvent("stopped"), ask(command, given)]);
      return `${body.reason} ${(await stack())[0].line}`;
    },
    async rows(variablesReference: number) {
      const { variables } = await ask("variables", { variablesReference });
      return Object.fromEntries(variables.map((it) => [it.name, it]));
    },
  };
}

test("breakpoints of each kind, steps both ways, variables, memory and findings", async () => {
  const { ask, stack, value, launch, move, rows, output } = await start();
  await launch({ set: folder("café.set.json"), firmware: folder("main.ihx"), strict: true });
  const source = { path: folder("main.c") };
  const [sum, store, call] = ["total +=", "seen[amount", "add(turn)"].map(lineOf);
  const { breakpoints } = await ask("setBreakpoints", {
    source,
    breakpoints: [{ line: sum, condition: "total == 10" }, { line: 99 }, { line: call, logMessage: "turn {turn}" }],
  });
  expect(breakpoints.map((it) => it.verified)).toEqual([true, false, true]);
  expect(await move("configurationDone")).toBe(`breakpoint ${sum}`);
  expect(output()).toBe("turn 1\nturn 2\nturn 3\nturn 4\nturn 5\n");
  const frames = await stack();
  expect(frames.map((it) => `${it.name} ${it.line} ${it.source.path}`)).toEqual([
    `add ${sum} ${source.path}`,
    `main ${call} ${source.path}`,
  ]);
  expect(await value("turn", { frameId: frames[1].id })).toBe("5");

  expect(await move("next")).toBe(`step ${store}`);
  expect(await value("total")).toBe("15 (0x000F)");
  expect(await move("stepBack")).toBe(`breakpoint ${sum}`);
  expect(await value("total")).toMatch(/^10 /);

  const { scopes } = await ask("scopes", { frameId: frames[1].id });
  const [locals, globals, registers, cpu] = await Promise.all(scopes.map((it) => rows(it.variablesReference)));
  expect(locals.turn.value).toBe("5");
  const sizes = await rows((await rows(globals.page.variablesReference)).sizes.variablesReference);
  expect(Object.values(sizes).map((it) => parseInt(it.value))).toEqual([-1, 300, 5]);
  expect(parseInt(cpu.PC.value)).toBe(Number(frames[0].instructionPointerReference));
  const tcon = { variablesReference: registers.TCON.variablesReference };
  await ask("setVariable", { ...tcon, name: "IT1", value: "1" });
  expect(await value("TCON")).toBe("4");
  await expect(ask("setVariable", { ...tcon, name: "IT1", value: "2" })).rejects.toThrow(/does not fit/);

  const { memoryReference } = globals.seen;
  await ask("writeMemory", { memoryReference, offset: 3, data: "6g==" });
  expect([...Buffer.from((await ask("readMemory", { memoryReference, count: 4 })).data, "base64")]).toEqual([
    4, 1, 2, 0xea,
  ]);
  const at = frames[1].instructionPointerReference;
  const listing = await ask("disassemble", { memoryReference: at, instructionOffset: -200, instructionCount: 202 });
  expect(listing.instructions).toHaveLength(202);
  expect(listing.instructions[200]).toMatchObject({ address: at, instruction: "LCALL add", line: call });

  await ask("setBreakpoints", { source, breakpoints: [] });
  const { dataId } = await ask("dataBreakpointInfo", {
    variablesReference: scopes[1].variablesReference,
    name: "total",
  });
  await ask("setDataBreakpoints", { breakpoints: [{ dataId, condition: "total == 28" }] });
  expect(await move("continue")).toMatch(/^data breakpoint/);
  expect(output()).toMatch(/total 21 -> 28, by .* in add/);
  await ask("setDataBreakpoints", { breakpoints: [] });
  await ask("setFunctionBreakpoints", { breakpoints: [{ name: "add", hitCondition: "3" }] });
  expect(await move("continue")).toMatch(/^function breakpoint/);
  expect(await value("total")).toMatch(/^45 /);
  await move("reverseContinue");
  expect(await value("total")).toMatch(/^36 /);
  await ask("setFunctionBreakpoints", { breakpoints: [] });
  await move("stepOut");
  expect((await stack()).map((it) => it.name)).toEqual(["main"]);

  await ask("setExceptionBreakpoints", { filters: ["findings"] });
  expect(await move("continue")).toMatch(/^exception/);
  expect((await ask("exceptionInfo")).exceptionId).toBe("unmapped-sfr");
  expect(await value("print TMOD", { context: "repl" })).toMatch(/T1_MODE/);
  expect(await value("TMOD", { context: "repl" })).toBe("33 (0x21)");
  expect(await move("evaluate", { expression: "continue 1ms", context: "repl" })).toBe(`step ${lineOf("for (;;)")}`);
  await ask("continue");
  expect(await move("pause")).toBe(`pause ${lineOf("for (;;)")}`);
});

test("a bad launch says why, and the next one shows the demo's screen and takes its keys", async () => {
  const { client, ask, launch, move, stack, value } = await start();
  await expect(client.launchRequest({ set: "80c52", firmware: "lost.ihx" } as object)).rejects.toThrow(/lost\.ihx/);
  await launch({ set: "83c055", stopOnEntry: true });
  expect(await move("configurationDone")).toMatch(/^entry/);
  await value("press menu", { context: "repl" });
  await move("evaluate", { expression: "until view_menu", context: "repl" });
  const [{ source }] = await stack();
  expect(readFileSync(source.path, "utf8")).toContain("void view_menu");
  await move("stepOut");
  const screen = await ask("tv/screen");
  expect(screen.text.join()).toContain("CONTRAST");
  expect(screen.keys).toContain("panel:menu");
  expect(Buffer.from(screen.png, "base64").toString("latin1", 1, 4)).toBe("PNG");
  expect((await ask("tv/screen", { edition: screen.edition })).png).toBeUndefined();
});
