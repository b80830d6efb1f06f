/** The panel with the screen and the remote control. It only carries requests between its page and the adapter. */
import * as vscode from "vscode";

/** What the page may ask. It asks for each picture when it has shown the last, and not at all while it is hidden. */
const REQUESTS = ["tv/screen", "tv/key", "tv/type"];

interface Request {
  readonly command: string;
  readonly given?: object;
}

function pageOf(webview: vscode.Webview, media: vscode.Uri): string {
  const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(media, name)).toString();
  const own = webview.cspSource;
  return `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${own}; script-src ${own}" />
  <link rel="stylesheet" href="${address("screen.css")}" />
  <img id="screen" alt="" hidden />
  <p id="status"></p>
  <div id="remote" role="group" aria-label="Remote control"></div>
  <div id="panel" role="group" aria-label="Front panel"></div>
  <input id="line" placeholder="Type a line for the UART; its output is in the Debug Console" hidden />
  <script src="${address("screen.js")}"></script>
</html>`;
}

export class ScreenPanel implements vscode.Disposable {
  readonly #media: vscode.Uri;
  #panel: vscode.WebviewPanel | undefined;
  #session: vscode.DebugSession | undefined;

  constructor(media: vscode.Uri) {
    this.#media = media;
  }

  /** Shows a session's set from now on, in a panel that is opened if `open` says so. */
  follow(session: vscode.DebugSession, open: boolean): void {
    this.#session = session;
    if (open && this.#panel) this.#panel.reveal(undefined, true);
    else if (open) this.#panel = this.#open();
  }

  leave(session: vscode.DebugSession): void {
    if (session === this.#session) this.#session = undefined;
  }

  dispose(): void {
    this.#panel?.dispose();
  }

  #open(): vscode.WebviewPanel {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [this.#media] };
    const panel = vscode.window.createWebviewPanel("tv.screen", "Television", place, options);
    const { webview } = panel;
    webview.html = pageOf(webview, this.#media);
    webview.onDidReceiveMessage(async (request: Request) => {
      const answer = await this.#answer(request);
      if (this.#panel === panel) void webview.postMessage({ command: request.command, ...answer });
    });
    panel.onDidDispose(() => (this.#panel = undefined));
    return panel;
  }

  async #answer({ command, given }: Request): Promise<object> {
    const session = this.#session;
    if (!session || !REQUESTS.includes(command)) return { error: "Switched off" };
    try {
      return { session: session.id, body: (await session.customRequest(command, given)) as unknown };
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  }
}
