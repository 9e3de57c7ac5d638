import { Agent, type Dispatcher, ProxyAgent } from "undici";
import { CORE_SOCKET, OUTSIDE_SOCKET } from "./connect.ts";
import { basicAuthorization } from "./credentials.ts";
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

const keepAliveTimeout = MINUTE;
const CONNECT_WITHIN = 10 * SECOND;

/** A pool of connections to Home Assistant or the Supervisor. */
export function coreConnections(): Dispatcher {
  return new Agent({ keepAliveTimeout, connect: { ...CORE_SOCKET, timeout: CONNECT_WITHIN } });
}

/** A pool of connections to a feed, through the proxy if one is given. */
export function outsideConnections(proxyUrl: string | undefined): Dispatcher {
  const connect = { ...OUTSIDE_SOCKET, timeout: CONNECT_WITHIN };
  if (!proxyUrl) return new Agent({ keepAliveTimeout, connect });
  const proxy = new URL(proxyUrl);
  return new ProxyAgent({
    keepAliveTimeout,
    uri: proxy.origin,
    token: basicAuthorization(proxy),
    // Despite its name, this holds the socket options for a plain http proxy too.
    proxyTls: connect,
    // Plain http goes as an ordinary proxy request, because many proxies allow a tunnel to port 443 only.
    proxyTunnel: false,
  });
}

/** One request and its whole reply. Unlike an abort signal, its time limit also ends the wait for a connection. */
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
