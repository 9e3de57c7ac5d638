import { coreConnections, exchange, type Reply, type Request } from "../base/http.ts";
import { SECOND } from "../base/time.ts";
import type { CoreAddress } from "../options/types.ts";
import { Refused } from "./refused.ts";

const LIMITS = { timeout: 5 * SECOND, maxBytes: 8 * 1024 * 1024 };

/** Core's REST API, or the Supervisor's. The WebSocket API has no command that writes a state. */
export class Rest {
  private readonly connections = coreConnections();
  private readonly headers: Record<string, string>;

  constructor(private readonly address: CoreAddress) {
    this.headers = { authorization: `Bearer ${address.token}`, "content-type": "application/json" };
  }

  request(method: Request["method"], path: string, body?: string): Promise<Reply> {
    return exchange(this.connections, new URL(this.address.url + path), {
      method,
      headers: this.headers,
      body,
      ...LIMITS,
    });
  }

  async writeState(id: string, json: string): Promise<void> {
    const { status, body } = await this.request("POST", `/api/states/${id}`, json);
    if (status < 300) return;
    if (status === 401) throw new Refused("HTTP 401: the token must be an administrator's");
    if (status === 413) throw new Refused("HTTP 413: it is too large");
    // The Supervisor also answers 400 while it starts, with a "result" field. That one is worth trying again.
    if (status === 400 && !body.includes('"result"')) throw new Refused(`HTTP 400: ${body.toString().slice(0, 200)}`);
    throw new Error(`HTTP ${status}`);
  }

  async readState<A>(id: string): Promise<{ state: string; attributes: A } | undefined> {
    const { status, body } = await this.request("GET", `/api/states/${id}`);
    if (status !== 200 && status !== 404) throw new Error(`HTTP ${status}`);
    return status === 200 ? JSON.parse(body.toString()) : undefined;
  }

  async deleteState(id: string): Promise<void> {
    const { status } = await this.request("DELETE", `/api/states/${id}`);
    if (status !== 200 && status !== 404) throw new Error(`HTTP ${status}`);
  }

  close(): Promise<void> {
    return this.connections.destroy();
  }
}
