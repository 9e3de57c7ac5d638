import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { asDownload, type Route, readJson, refuse, sendFile, sendJson } from "../base/http-server.ts";
import { COMMAND_USAGE, readCommand } from "../status/command.ts";
import type { Command, CommandResult } from "../status/contract.ts";
import { PAGE_DIR } from "../storage/assets.ts";

export interface Site {
  recording(): AsyncIterable<Buffer>;
  isTurning(): boolean;
  command(command: Command): CommandResult;
}

const PAGE_FILES = { "/": "index.html", "/page.js": "page.js", "/page.css": "page.css" };
const MAX_BODY = 4096;

async function runCommand(request: IncomingMessage, response: ServerResponse, site: Site): Promise<unknown> {
  const body = await readJson(request, response, MAX_BODY);
  if (!body) return;
  const command = readCommand(body.json);
  if (!command) return refuse(response, 400, COMMAND_USAGE);
  const result = site.command(command);
  sendJson(response, result.ok ? 200 : 409, result);
  return command;
}

function sendRecording(response: ServerResponse, site: Site): Promise<void> {
  asDownload(response, "recording.jsonl").setHeader("content-type", "application/x-ndjson");
  return pipeline(site.recording(), response);
}

/** The addresses that belong to no feature. */
export function siteRoutes(site: Site): Route[] {
  return [
    ...Object.entries(PAGE_FILES).map(
      ([path, name]): Route => ({ path, handle: (_, response) => sendFile(response, PAGE_DIR, name) }),
    ),
    {
      path: "/healthz",
      handle: (_, response) => sendJson(response, site.isTurning() ? 200 : 503, { ok: site.isTurning() }),
    },
    { path: "/api/recording", handle: (_, response) => sendRecording(response, site) },
    {
      path: "/api/command",
      methods: ["POST"],
      isPrivate: true,
      isAction: true,
      handle: (request, response) => runCommand(request, response, site),
    },
  ];
}
