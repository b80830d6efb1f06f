/** The command, as `npm install --global` gets it from the repository's git URL. */
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { commitAll, root, run, scratch, serve } from "./support/outside.js";

const folder = scratch();

test("the repository's git URL installs a working tv, with its site", async () => {
  const [repository, prefix] = [folder("repository"), folder("prefix")];
  cpSync(root, repository, {
    recursive: true,
    filter: (path) => !/^(node_modules|dist|\.git|\.tools|\.turbo)$/.test(basename(path)),
  });
  commitAll(repository);
  run("npm", ["install", "--global", `--prefix=${prefix}`, "--prefer-offline", `git+file://${repository}`]);
  const command = join(prefix, "bin/tv");
  const { screen } = JSON.parse(
    run(command, ["run", "saa5565", "--keys", "text", "--seconds", "3", "--json"]).toString(),
  );
  expect(screen.join("\n")).toContain("ON THIS CHANNEL");
  run(command, ["new", "80c52", folder("project")]);
  run("make", ["test"], { cwd: folder("project") });
  const site = await serve(command);
  onTestFinished(site.stop);
  expect(await (await fetch(`${site.url}saa55xx.html`)).text()).toContain('data-demo="saa55xx"');
});
