import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { TONES, toneFile } from "../views/alarms/tones.ts";
import type { Command, CommandResult, FoundArea, PageState } from "../views/contract.ts";
import { COMMAND_USAGE, readCommand } from "../views/events/command.ts";
import { DOWNLOADED_SHAPES_FILE } from "../views/map/card-shapes.ts";
import { readJson, refuse, sendJson } from "./json.ts";
import { routeSettings, type SettingsService } from "./settings-routes.ts";

export interface Site {
  /** Where the built page is. */
  pageDir: string;
  wwwDir: string;
  recording(): AsyncIterable<Buffer>;
  /** The JSON of the current shapes, in pieces. */
  shapes(): Iterable<string>;
  isTurning(): boolean;
  search(query: string): FoundArea[];
  command(command: Command): CommandResult;
  settings: SettingsService | undefined;
}

export interface Live {
  readOnly: boolean;
  /** The files that may be served now. */
  files(): readonly string[];
  state(): PageState;
  subscribe(response: ServerResponse): void;
}

const PAGE_FILES = new Map([
  ["/", "index.html"],
  ...["page.js", "page.css", "shapes.json", ...TONES.map(toneFile)].map((name) => [`/${name}`, name] as const),
]);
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
const MAX_BODY = 4096;
/** The routes that a read-only page does not have, with their methods. */
const ACTIONS = new Map([
  ["/api/command", ["POST"]],
  ["/api/setup", ["GET"]],
  ["/api/settings", ["GET", "POST"]],
  ["/api/extras", ["POST"]],
]);

const asDownload = (response: ServerResponse, name: string): ServerResponse =>
  response.setHeader("content-disposition", `attachment; filename="${name}"`);

async function sendFile(response: ServerResponse, dir: string, name: string, isDownload: boolean): Promise<void> {
  const file = await open(join(dir, name)).catch(() => undefined);
  if (!file) return refuse(response, 404, "That file has not been written yet.");
  response.setHeader("content-type", TYPES[extname(name)] ?? "application/octet-stream");
  await pipeline(file.createReadStream(), isDownload ? asDownload(response, name) : response);
}

async function runCommand(request: IncomingMessage, response: ServerResponse, site: Site): Promise<void> {
  const body = await readJson(request, response, MAX_BODY);
  if (!body) return;
  const command = readCommand(body.json);
  if (!command) return refuse(response, 400, COMMAND_USAGE);
  const result = site.command(command);
  sendJson(response, result.ok ? 200 : 409, result);
}

/** Paths are looked up in fixed lists and never joined to a folder, so `../` leads nowhere. */
export async function route(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  site: Site,
  live: Live,
): Promise<void> {
  const allowed = ACTIONS.get(path) ?? ["GET", "HEAD"];
  if (!allowed.includes(request.method ?? ""))
    return refuse(response.setHeader("allow", allowed), 405, `Use ${allowed[0]}.`);
  if (ACTIONS.has(path)) {
    if (live.readOnly) return refuse(response, 403, "The page is read-only when it is open to the network.");
    if (path === "/api/command") return runCommand(request, response, site);
    if (!site.settings) return refuse(response, 403, "The demo has no settings.");
    return routeSettings(request, response, path, site.settings);
  }
  if (path === "/healthz") return sendJson(response, site.isTurning() ? 200 : 503, { ok: site.isTurning() });
  if (path === "/api/state") return sendJson(response, 200, live.state());
  if (path === "/api/stream") return live.subscribe(response);
  if (path === "/api/areas") {
    const query = new URLSearchParams(request.url?.slice(path.length)).get("q") ?? "";
    return sendJson(response, 200, site.search(query.slice(0, 100)));
  }
  if (path === "/api/recording") {
    return pipeline(
      site.recording(),
      asDownload(response, "recording.jsonl").setHeader("content-type", "application/x-ndjson"),
    );
  }
  if (path === `/${DOWNLOADED_SHAPES_FILE}`) {
    return pipeline(site.shapes(), response.setHeader("content-type", "application/json"));
  }
  const pageFile = PAGE_FILES.get(path);
  if (pageFile) return sendFile(response, site.pageDir, pageFile, false);
  const file = live.files().find((name) => path === `/files/${name}`);
  return file
    ? sendFile(response, site.wwwDir, file, true)
    : refuse(response, 404, "There is nothing at this address.");
}
