import { HttpsProxyAgent } from "https-proxy-agent";
import WebSocket from "ws";
import { OUTSIDE_SOCKET } from "../../base/connect.ts";
import { SECOND } from "../../base/time.ts";
import { FeedError, LIMITS } from "../failure.ts";
import { ANSWER_WITHIN, USER_AGENT } from "../fetch.ts";

export interface SocketDeps {
  url: string;
  proxyUrl?: string;
  pingEvery?: number;
  onMessage(body: Buffer): void;
  onServerTime(time: number): void;
  /** On each answered ping. */
  onSuccess(): void;
  onFailure(error: unknown): void;
}

const LONGEST_PAUSE = 30 * SECOND;

/** Keeps a socket to Tzofar open. It counts as alive only while it answers pings. */
export class TzofarSocket {
  private socket: WebSocket | undefined;
  private timer: NodeJS.Timeout | undefined;
  private failures = 0;

  constructor(private readonly deps: SocketDeps) {}

  start(): void {
    const { url, proxyUrl, pingEvery = 10 * SECOND } = this.deps;
    const socket = new WebSocket(url, {
      ...OUTSIDE_SOCKET,
      origin: "https://www.tzevaadom.co.il",
      headers: { "user-agent": USER_AGENT },
      agent: proxyUrl ? new HttpsProxyAgent(proxyUrl, OUTSIDE_SOCKET) : undefined,
      maxPayload: LIMITS.replyBytes,
    });
    let failure: unknown = new FeedError("the server closed the socket");
    let pongs = 0;
    const giveUpIn = (limit: number, why: string, onTime: () => boolean): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        if (onTime()) return ping();
        socket.terminate();
        socket.removeAllListeners("error").on("error", () => undefined);
        failure = new FeedError(why);
      }, limit);
    };
    const ping = (): void => {
      const before = pongs;
      socket.ping();
      giveUpIn(pingEvery, "the socket does not answer pings", () => pongs > before);
    };
    this.socket = socket;
    giveUpIn(ANSWER_WITHIN, "no answer in 10 s: the network is down or the server hangs", () => false);
    socket.on("upgrade", ({ headers }) => {
      const time = Date.parse(headers.date ?? "");
      if (time > 0) this.deps.onServerTime(time);
    });
    socket.on("open", ping);
    socket.on("pong", () => {
      // A server that accepts and then drops must not be redialled in a tight loop.
      if (++pongs > 1) this.failures = 0;
      this.deps.onSuccess();
    });
    socket.on("message", (body: Buffer) => this.deps.onMessage(body));
    socket.on("error", (error) => {
      failure = error;
    });
    socket.on("close", () => {
      if (this.socket !== socket) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.start(), Math.min(SECOND * 2 ** this.failures++, LONGEST_PAUSE));
      this.deps.onFailure(failure);
    });
  }

  stop(): void {
    const { socket } = this;
    this.socket = undefined;
    clearTimeout(this.timer);
    socket?.terminate();
  }
}
