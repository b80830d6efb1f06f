/**
 * `npm install --global GIT-URL` prepares its temporary clone with a second `npm install`, which inherits `--global` and
 * so puts a link to the clone where the package belongs. npm then unpacks through that link and deletes the clone,
 * which leaves no `tv`.
 */
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { manifestOf, root } from "./manifests.mjs";

/** Puts an empty folder back in the place of that link. A link to a checkout of the user's own stays. */
export function undoLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifestOf(root).name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
