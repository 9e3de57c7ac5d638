import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";

/** One address of the page's server. */
export interface Route {
  /** Matched whole and never joined to a folder, so `../` leads nowhere. */
  path: string;
  /** GET and HEAD, if not given. */
  methods?: readonly string[];
  /** The read-only page does not have it. */
  isPrivate?: boolean;
  /** It rings or dismisses something. As an add-on only an administrator may, and the log names who did. */
  isAction?: boolean;
  /** An action may give back what it did, for the log. */
  handle(request: IncomingMessage, response: ServerResponse): unknown;
}

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".geojson": "application/geo+json",
  ".mp3": "audio/mpeg",
  ".png": "image/png",
  ".txt": "text/plain; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
};

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.statusCode = status;
  response.setHeader("content-type", "application/json").end(JSON.stringify(body));
}

export function refuse(response: ServerResponse, status: number, error: string): void {
  sendJson(response, status, { ok: false, error });
}

/** Nothing if the request has been refused. `json` is undefined for a body that is not JSON. */
export async function readJson(
  request: IncomingMessage,
  response: ServerResponse,
  maxLength: number,
): Promise<{ json: unknown } | undefined> {
  // A form on another site cannot send this type without a CORS preflight, which we never answer.
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? ""))
    return void refuse(response, 415, "Send JSON.");
  let body = "";
  for await (const chunk of request.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    body += chunk;
    if (body.length > maxLength)
      return void refuse(response.setHeader("connection", "close"), 413, "That is too long.");
  }
  try {
    return { json: JSON.parse(body) };
  } catch {
    return { json: undefined };
  }
}

export const asDownload = (response: ServerResponse, name: string): ServerResponse =>
  response.setHeader("content-disposition", `attachment; filename="${name}"`);

export async function sendFile(response: ServerResponse, dir: string, name: string, isDownload = false): Promise<void> {
  const file = await open(join(dir, name)).catch(() => undefined);
  if (!file) return refuse(response, 404, "That file has not been written yet.");
  response.setHeader("content-type", TYPES[extname(name)] ?? "application/octet-stream");
  await pipeline(file.createReadStream(), isDownload ? asDownload(response, name) : response);
}
