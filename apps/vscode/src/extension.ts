/** Starts `tv debug --dap` for each session, and opens the set's screen beside the code. */
import * as vscode from "vscode";
import { findCommand } from "./command.js";
import { ScreenPanel } from "./screen-panel.js";

const TYPE = "tv";

function adapterFor({ workspaceFolder }: vscode.DebugSession): vscode.DebugAdapterExecutable {
  const cwd = workspaceFolder?.uri.fsPath;
  const chosen = [vscode.workspace.getConfiguration("tv", workspaceFolder).get<string[]>("command", [])].flat();
  const [program, ...words] = chosen.length > 0 ? chosen : (findCommand(cwd) ?? []);
  if (!program) throw new Error('The tv command is not found. Install @tv/cli, or give the setting "tv.command".');
  // Given "node", the editor would load the script with `require`, which cannot load this one. So name its own Node.
  const [runtime, env] = program === "node" ? [process.execPath, { ELECTRON_RUN_AS_NODE: "1" }] : [program, undefined];
  return new vscode.DebugAdapterExecutable(runtime, [...words, "debug", "--dap"], { cwd, env });
}

export function activate({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  const { debug, commands } = vscode;
  const panel = new ScreenPanel(vscode.Uri.joinPath(extensionUri, "media"));
  subscriptions.push(
    panel,
    debug.registerDebugAdapterDescriptorFactory(TYPE, { createDebugAdapterDescriptor: adapterFor }),
    debug.registerDebugConfigurationProvider(TYPE, {
      // With no launch file, null has the editor offer to write one.
      resolveDebugConfiguration: (_, given) => (given.type ? { realTime: true, showScreen: true, ...given } : null),
    }),
    debug.onDidStartDebugSession((session) => {
      if (session.type === TYPE) panel.follow(session, session.configuration.showScreen === true);
    }),
    debug.onDidTerminateDebugSession((session) => panel.leave(session)),
    commands.registerCommand("tv.showScreen", () => {
      if (debug.activeDebugSession?.type === TYPE) panel.follow(debug.activeDebugSession, true);
    }),
  );
}
