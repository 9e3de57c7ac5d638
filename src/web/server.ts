import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { describeError } from "../base/errors.ts";
import { type Route, refuse, sendFile, sendJson } from "../base/http-server.ts";
import { guard } from "../base/log.ts";
import type { Feature } from "../features/feature.ts";
import { type Snapshot, showsTest } from "../status/snapshot.ts";
import { isReadOnly, refusal } from "./access.ts";
import { answer, type Guard } from "./answer.ts";
import type { BasePageState } from "./contract.ts";
import { pageState } from "./page-state.ts";
import { type Site, siteRoutes } from "./routes.ts";
import { StateStream } from "./state-stream.ts";

export interface WebDeps extends Guard, Site {
  wwwDir: string;
  port: number;
  version: string;
  demo: boolean;
  snapshot(): Snapshot;
  features(): readonly Feature[];
}

const HEADERS = new Map([
  [
    "content-security-policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  ],
  ["x-content-type-options", "nosniff"],
  ["referrer-policy", "same-origin"],
  ["cache-control", "no-store"],
]);

/** The page, its state and its stream. */
export class WebServer {
  private server: Server | undefined;
  private readonly stream: StateStream;

  constructor(private readonly deps: WebDeps) {
    this.stream = new StateStream(() => {
      let json: string | undefined;
      guard(deps.log, "the page's state", () => (json = JSON.stringify(this.state())));
      return json;
    });
  }

  /** Gives the address at which it listens, if it does. */
  async start(): Promise<string | undefined> {
    const { host, port, log } = this.deps;
    this.server = createServer((request, response) => this.onRequest(request, response));
    try {
      await once(this.server.listen(port, host), "listening");
      const url = `http://${host.includes(":") ? `[${host}]` : host}:${(this.server.address() as AddressInfo).port}`;
      log.info(`The page is at ${this.describeAddress(url)}`);
      return url;
    } catch (error) {
      log.error(
        `The page cannot be served (${describeError(error)}). Choose another --port or --host. Alerts go on without it.`,
      );
      return undefined;
    }
  }

  onUpdate(): void {
    this.stream.changed();
  }

  async stop(): Promise<void> {
    await this.stream.stop();
    this.server?.close();
    this.server?.closeAllConnections();
  }

  private describeAddress(url: string): string {
    if (this.deps.ingress) return `${url}, for the sidebar only`;
    return isReadOnly(this.deps) ? `${url} (read-only)` : url;
  }

  private state(): BasePageState {
    const { version, demo, wwwDir, snapshot, features } = this.deps;
    const written = this.files().filter((name) => existsSync(join(wwwDir, name)));
    const downloads = [
      ...written.map((name) => ({ name, url: `files/${name}` })),
      { name: "recording.jsonl", url: "api/recording" },
    ];
    return pageState(snapshot(), features(), { version, demo, read_only: isReadOnly(this.deps), downloads });
  }

  /** The files of the www folder that may be served. */
  private files(): string[] {
    // A test plays in the user's areas, so its files would show a stranger where they live.
    if (isReadOnly(this.deps) && showsTest(this.deps.snapshot())) return [];
    return this.deps.features().flatMap(({ downloads = [] }) => downloads);
  }

  private routes(): Route[] {
    const { wwwDir, features } = this.deps;
    return [
      ...siteRoutes(this.deps),
      { path: "/api/state", handle: (_, response) => sendJson(response, 200, this.state()) },
      { path: "/api/stream", handle: (_, response) => this.stream.add(response) },
      ...this.files().map(
        (name): Route => ({ path: `/files/${name}`, handle: (_, response) => sendFile(response, wwwDir, name, true) }),
      ),
      ...features().flatMap(({ routes = [] }) => routes),
    ];
  }

  private onRequest(request: IncomingMessage, response: ServerResponse): void {
    const [path = ""] = (request.url ?? "").split("?");
    response.setHeaders(HEADERS);
    const reason = refusal(request, path, this.deps);
    if (reason) {
      refuse(response, 403, reason);
      return;
    }
    const route = this.routes().find((known) => known.path === path);
    answer(request, response, route, this.deps).catch((error: unknown) => {
      // Mostly a viewer that left in mid-download.
      this.deps.log[response.headersSent || request.destroyed ? "debug" : "error"](`${path}: ${describeError(error)}`);
      response.destroy();
    });
  }
}
