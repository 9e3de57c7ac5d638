import type { Dispatcher } from "undici";
import Agent from "undici/lib/dispatcher/agent.js";
import { TimeoutError } from "./pacing.ts";
import { MINUTE, SECOND } from "./time.ts";

export interface Reply {
  status: number;
  header(name: string): string | undefined;
  body: Buffer;
}

export interface Request {
  method: "GET" | "POST" | "DELETE";
  headers: Record<string, string>;
  body?: string;
  /** For the whole exchange, connecting included. */
  timeout: number;
  maxBytes: number;
}

export class TooLargeError extends Error {}

const KEEP_ALIVE = { keepAliveTimeout: MINUTE, connect: { timeout: 10 * SECOND } };

export function directConnections(): Dispatcher {
  return new Agent(KEEP_ALIVE);
}

export async function proxiedConnections(proxyUrl: string): Promise<Dispatcher> {
  const { default: ProxyAgent } = await import("undici/lib/dispatcher/proxy-agent.js");
  // Plain http goes as an ordinary proxy request: many proxies allow a tunnel to port 443 only.
  return new ProxyAgent({ ...KEEP_ALIVE, uri: proxyUrl, proxyTunnel: false });
}

export function exchange(connections: Dispatcher, url: URL, request: Request): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const { method, headers, body, timeout, maxBytes } = request;
    const chunks: Buffer[] = [];
    let size = 0;
    let head: Omit<Reply, "body">;
    let control: Dispatcher.DispatchController | undefined;
    let failure: Error | undefined;
    const fail = (error: Error): void => {
      if (failure) return;
      failure = error;
      clearTimeout(timer);
      reject(error);
      control?.abort(error);
    };
    const timer = setTimeout(() => fail(new TimeoutError(`no answer in ${timeout / SECOND} s`)), timeout);
    connections.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method, headers, body },
      {
        onRequestStart(controller) {
          control = controller;
          if (failure) controller.abort(failure);
        },
        onResponseStart(_controller, status, replied) {
          head = { status, header: (name) => replied[name]?.toString() };
          if (Number(replied["content-length"]) > maxBytes) fail(new TooLargeError());
        },
        onResponseData(_controller, chunk) {
          size += chunk.length;
          if (size > maxBytes) fail(new TooLargeError());
          else chunks.push(chunk);
        },
        onResponseEnd() {
          clearTimeout(timer);
          resolve({ ...head, body: Buffer.concat(chunks) });
        },
        onResponseError(_controller, error) {
          control = undefined;
          fail(error);
        },
      },
    );
  });
}
