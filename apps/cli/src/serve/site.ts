/** A server for the files of one folder and for those of a user's set, and nothing else. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { pipeline, type Readable } from "node:stream";

export interface Reply {
  /** As a file's extension. */
  readonly type: string;
  readonly body: string | Readable;
}

/** Answers the paths below `/own/`. */
export type OwnReplies = (path: string) => Promise<Reply | undefined>;

/** Another site can point a name of its own at 127.0.0.1, and would then be let read the user's files. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

const TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Cache-Control": "no-cache",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Content-Security-Policy":
    "default-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'",
};

/** Every plain file by its path in a URL. Links are left out, as they may lead outside. */
function readSite(folder: string, path = "/"): [string, Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = join(folder, entry.name);
    if (entry.isDirectory()) return readSite(file, `${path}${entry.name}/`);
    return entry.isFile() ? [[path + entry.name, readFileSync(file)] as [string, Buffer]] : [];
  });
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain", Allow: "GET, HEAD" }).end(`${text}\n`);
}

const typeOf = (extension: string): string => TYPES[extension] ?? "application/octet-stream";

function send(response: ServerResponse, reply: Reply | undefined): void {
  if (!reply) return refuse(response, 404, "The set has no such file.");
  response.writeHead(200, { ...HEADERS, "Content-Type": typeOf(reply.type) });
  if (typeof reply.body === "string") response.end(reply.body);
  else pipeline(reply.body, response, () => {});
}

/** The folder is read once, at the start. A request only chooses among what was read, and never names a path on disk. */
export function siteServer(folder: string, own?: OwnReplies): Server {
  const files = new Map(readSite(folder));
  return createServer(({ method, url = "/", headers }: IncomingMessage, response) => {
    if (method !== "GET" && method !== "HEAD") return refuse(response, 405, "Only GET and HEAD are served.");
    const path = url.replace(/\?.*/, "").replace(/^\/$/, own ? "/own.html" : "/index.html");
    if (own && path.startsWith("/own/")) {
      if (!LOCAL_HOST.test(headers.host ?? ""))
        return refuse(response, 403, "Open this page as 127.0.0.1 or localhost.");
      return void own(path).then(
        (reply) => send(response, reply),
        () => refuse(response, 500, "The set's files cannot be read."),
      );
    }
    const body = files.get(path);
    if (!body) return refuse(response, 404, "There is no such page. The index of the sets is at /.");
    response
      .writeHead(200, { ...HEADERS, "Content-Type": typeOf(extname(path)), "Content-Length": body.length })
      .end(body);
  });
}
