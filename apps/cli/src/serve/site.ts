/** A server for the files of one folder, and nothing else. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";

const TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Cache-Control": "no-cache",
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

/** The folder is read once, at the start. A request only chooses among what was read, and never reaches the disk. */
export function siteServer(folder: string): Server {
  const files = new Map(readSite(folder));
  return createServer(({ method, url = "/" }: IncomingMessage, response) => {
    if (method !== "GET" && method !== "HEAD") return refuse(response, 405, "Only GET and HEAD are served.");
    const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (!body) return refuse(response, 404, "There is no such page. The index of the sets is at /.");
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": body.length }).end(body);
  });
}
