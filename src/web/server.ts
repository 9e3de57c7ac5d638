import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { describeError } from "../base/errors.ts";
import { guard, type Log } from "../base/log.ts";
import type { PageState } from "../views/contract.ts";
import { pageViewer } from "../views/page/page-state.ts";
import { type Scene, showsTest } from "../views/scene.ts";
import { type Access, isReadOnly, refusal } from "./access.ts";
import { refuse } from "./json.ts";
import { type Live, route, type Site } from "./routes.ts";
import { StateStream } from "./state-stream.ts";

export interface WebDeps extends Access, Site {
  /** The files of the www folder that are ours. No other is served. */
  files: readonly string[];
  port: number;
  version: string;
  demo: boolean;
  log: Log;
  scene(): Scene;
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
  private readonly live: Live;

  constructor(private readonly deps: WebDeps) {
    const readOnly = isReadOnly(deps);
    const view = pageViewer({ version: deps.version, demo: deps.demo, read_only: readOnly });
    const state = (): PageState => view(deps.scene(), this.downloads());
    this.stream = new StateStream(() => {
      let json: string | undefined;
      guard(deps.log, "the page's state", () => (json = JSON.stringify(state())));
      return json;
    });
    // A test plays in the user's areas, so its files would show a stranger where they live.
    const files = (): readonly string[] => (readOnly && showsTest(deps.scene()) ? [] : deps.files);
    this.live = { readOnly, files, state, subscribe: (response) => this.stream.add(response) };
  }

  /** Gives the address at which it listens, if it does. */
  async start(): Promise<string | undefined> {
    const { host, port, log } = this.deps;
    this.server = createServer((request, response) => this.answer(request, response));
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

  publish(): void {
    this.stream.changed();
  }

  async stop(): Promise<void> {
    await this.stream.stop();
    this.server?.close();
    this.server?.closeAllConnections();
  }

  private describeAddress(url: string): string {
    if (this.deps.ingress) return `${url}, for the sidebar only`;
    return this.live.readOnly ? `${url} (read-only)` : url;
  }

  private downloads(): PageState["downloads"] {
    const { wwwDir } = this.deps;
    const written = this.live
      .files()
      .filter((name) => existsSync(join(wwwDir, name)))
      .map((name) => ({ name, url: `files/${name}` }));
    return [...written, { name: "recording.jsonl", url: "api/recording" }];
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const [path = ""] = (request.url ?? "").split("?");
    response.setHeaders(HEADERS);
    const reason = refusal(request, path, this.deps);
    if (reason) {
      refuse(response, 403, reason);
      return;
    }
    route(request, response, path, this.deps, this.live).catch((error: unknown) => {
      // Mostly a viewer that left in mid-download.
      this.deps.log[response.headersSent || request.destroyed ? "debug" : "error"](`${path}: ${describeError(error)}`);
      response.destroy();
    });
  }
}
