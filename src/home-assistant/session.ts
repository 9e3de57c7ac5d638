import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, createConnection, type HaWebSocket, type MessageBase } from "home-assistant-js-websocket";
import WebSocket from "ws";
import { CORE_SOCKET } from "../base/connect.ts";
import { describeError, errorCode } from "../base/errors.ts";
import { within } from "../base/pacing.ts";
import type { Session } from "../base/reconnector.ts";
import { SECOND } from "../base/time.ts";
import type { CoreAddress } from "../options/types.ts";
import { Refused } from "./refused.ts";

export class BadToken extends Error {}

interface CoreConfig {
  state?: string;
  language?: string;
}

const OPEN_WITHIN = 10 * SECOND;

/** One WebSocket connection to Core. The library's own reconnection is not used: it has no time limits. */
export class CoreSession implements Session {
  private constructor(
    private readonly connection: Connection,
    private readonly socket: WebSocket,
    private readonly closed: AbortSignal,
    /** Core's settings as they were when the connection opened. */
    public config: CoreConfig = {},
  ) {
    setMaxListeners(0, closed);
  }

  get isOpen(): boolean {
    return !this.closed.aborted;
  }

  /** The same connection for one feature. Once `stopped` aborts, it counts as closed, and its subscriptions end. */
  until(stopped: AbortSignal): CoreSession {
    return new CoreSession(this.connection, this.socket, AbortSignal.any([this.closed, stopped]), this.config);
  }

  static async open({ url, token }: CoreAddress, stopped?: AbortSignal): Promise<CoreSession> {
    const socket = new WebSocket(`${url.replace(/^http/, "ws")}/api/websocket`, {
      ...CORE_SOCKET,
      perMessageDeflate: false,
    });
    const closed = new AbortController();
    socket.once("close", () => closed.abort());
    const connect = async (): Promise<CoreSession> => {
      const connection = await createConnection({ createSocket: () => authenticate(socket, token) });
      connection.addEventListener("disconnected", () => connection.close());
      const session = new CoreSession(connection, socket, closed.signal);
      // Automations listen only once Core has started: an event fired before that would be lost.
      for (; ; await sleep(250)) {
        session.config = await session.call<CoreConfig>({ type: "get_config" });
        if (session.config.state === "RUNNING") return session;
      }
    };
    return within(OPEN_WITHIN, connect(), stopped).catch((error: unknown) => {
      socket.terminate();
      throw error;
    });
  }

  call<T = unknown>(message: MessageBase): Promise<T> {
    return this.connection.sendMessagePromise<T>(message).catch(rethrow);
  }

  /** Like `call`, but gives undefined if Core refuses the command. */
  ask<T>(message: MessageBase): Promise<T | undefined> {
    return this.call<T>(message).catch((error: unknown) => {
      if (!(error instanceof Refused)) throw error;
      return undefined;
    });
  }

  service(domain: string, service: string, service_data: object): Promise<unknown> {
    return this.call({ type: "call_service", domain, service, service_data });
  }

  async subscribe<T>(message: MessageBase, listener: (event: T) => void): Promise<void> {
    const unsubscribe = await this.connection
      .subscribeMessage((event: T) => this.isOpen && listener(event), message, { resubscribe: false })
      .catch(rethrow);
    this.onClose(() => this.socket.readyState === WebSocket.OPEN && unsubscribe().catch(() => undefined));
  }

  /** The first event of a subscription, which then ends. */
  async firstEvent<T>(message: MessageBase): Promise<T> {
    let listener!: (event: T) => void;
    const event = new Promise<T>((resolve) => {
      listener = resolve;
    });
    const unsubscribe = await this.connection
      .subscribeMessage(listener, message, { resubscribe: false })
      .catch(rethrow);
    return within(OPEN_WITHIN, event).finally(() => unsubscribe().catch(() => undefined));
  }

  ping(): Promise<unknown> {
    return this.call({ type: "ping" });
  }

  close(): void {
    this.socket.terminate();
  }

  onClose(listener: () => void): void {
    if (this.closed.aborted) listener();
    else this.closed.addEventListener("abort", listener, { once: true });
  }
}

export function isMissingService(error: unknown): boolean {
  return error instanceof Refused && error.cause === "not_found";
}

/** Core's refusals have a word as their code, such as `not_found`. A lost connection has a number. */
function rethrow(error: unknown): never {
  throw /^[a-z]/.test(errorCode(error))
    ? new Refused(describeError(error), { cause: errorCode(error) })
    : new Error("the connection was lost");
}

function authenticate(socket: WebSocket, token: string): Promise<HaWebSocket> {
  return new Promise((resolve, reject) => {
    const onMessage = (data: Buffer): void => {
      const { type, ha_version } = parseGreeting(data);
      if (type === "auth_required") socket.send(JSON.stringify({ type: "auth", access_token: token }));
      else if (type === "auth_ok") {
        socket.off("message", onMessage);
        resolve(Object.assign(socket, { haVersion: ha_version }) as unknown as HaWebSocket);
      } else
        reject(
          type === "auth_invalid" ? new BadToken("it refuses the token") : new Error("that is not Home Assistant"),
        );
    };
    socket.on("message", onMessage);
    socket.on("error", reject);
    socket.on("close", () => reject(new Error("it closed the connection")));
  });
}

function parseGreeting(data: Buffer): { type?: string; ha_version?: string } {
  try {
    return JSON.parse(data.toString()) ?? {};
  } catch {
    return {};
  }
}
