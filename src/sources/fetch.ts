import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate } from "node:zlib";
import type { Dispatcher } from "undici";
import { errorCode } from "../base/errors.ts";
import { exchange, outsideConnections, type Reply } from "../base/http.ts";
import { atMost } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import { version } from "../storage/assets.ts";
import { FeedError, LIMITS, statusFailure } from "./failure.ts";

export const ANSWER_WITHIN = 10 * SECOND;
const MAX_REDIRECTS = 3;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** The archive and the area list answer 403 to anything but a browser's whole string. Our own name follows it. */
const BROWSER =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36";
export const USER_AGENT = `${BROWSER} RedAlert/${version()}`;

const HEADERS = {
  referer: "https://www.oref.org.il/",
  "x-requested-with": "XMLHttpRequest",
  "user-agent": USER_AGENT,
  accept: "application/json, */*",
  "accept-encoding": "gzip",
  "cache-control": "no-cache",
};

const DECOMPRESSORS = new Map([
  ["gzip", promisify(gunzip)],
  ["deflate", promisify(inflate)],
  ["br", promisify(brotliDecompress)],
]);

/** Request headers that ask for a file only if it has changed. Plain JSON, so they can be cached beside the file. */
export type Validators = Record<string, string>;

export interface Fetched {
  /** Undefined if the file has not changed. */
  body: Buffer | undefined;
  validators: Validators;
  /** How old the reply may be, in milliseconds: its time in a cache, by the `Age` header, or since we asked. */
  age: number;
}

export interface FetcherOptions {
  proxyUrl?: string;
  /** Called with the `Date` of every reply that no cache has held for long, refusals too. */
  onServerTime?(time: number): void;
}

/** A reply that a cache has held for longer than this says nothing about the present. */
export const STALE_AFTER = 10 * SECOND;

/** One source's HTTP client. Each has connections of its own, so that no source waits for another. */
export class Fetcher {
  private current: Dispatcher | undefined;
  /** The current connections, and earlier ones that still have a request under way. */
  private readonly open = new Set<Dispatcher>();
  private isClosed = false;

  constructor(private readonly options: FetcherOptions = {}) {}

  async get(address: URL, validators: Validators = {}): Promise<Fetched> {
    const askedAt = performance.now();
    const reply = await this.followRedirects(address, { ...HEADERS, ...validators });
    // After a stall, as on a Raspberry Pi that swaps, a reply of 20 s ago can be read before its time limit is noticed.
    const age = Math.max(ageOf(reply), performance.now() - askedAt);
    if (reply.status === 304) return { body: undefined, validators, age };
    if (reply.status !== 200 && reply.status !== 204) throw statusFailure(reply.status);
    return { body: await decompress(reply), validators: validatorsOf(reply), age };
  }

  /** The next request takes a new connection. Requests under way get their usual time to finish on the old one. */
  reconnect(): void {
    const old = this.current;
    if (!old) return;
    this.current = undefined;
    void atMost(ANSWER_WITHIN, old.close()).then(() => {
      this.open.delete(old);
      return old.destroy();
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.open].map((connections) => connections.destroy()));
  }

  private connections(): Dispatcher {
    if (this.isClosed) throw new FeedError("the source has stopped");
    this.current ??= outsideConnections(this.options.proxyUrl);
    this.open.add(this.current);
    return this.current;
  }

  private async followRedirects(address: URL, headers: Record<string, string>): Promise<Reply> {
    const deadline = performance.now() + ANSWER_WITHIN;
    let url = address;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      // In whole seconds, because the error message names it.
      const timeout = Math.max(1, Math.round((deadline - performance.now()) / SECOND)) * SECOND;
      const request = { method: "GET", headers, timeout, maxBytes: LIMITS.replyBytes } as const;
      const reply = await exchange(this.connections(), url, request);
      const serverTime = Date.parse(reply.header("date") ?? "");
      if (serverTime > 0 && ageOf(reply) <= STALE_AFTER) this.options.onServerTime?.(serverTime);
      const location = reply.header("location");
      if (!location || !REDIRECT_STATUSES.includes(reply.status)) return reply;
      url = new URL(location, url);
    }
    throw new FeedError("the address redirects without end");
  }
}

/** Two caches in a row can each add an `Age` header. The older one counts. */
function ageOf(reply: Reply): number {
  const ages = (reply.header("age") ?? "").split(",").map((age) => Number(age) || 0);
  return Math.max(...ages) * SECOND;
}

function validatorsOf(reply: Reply): Validators {
  const etag = reply.header("etag");
  const modified = reply.header("last-modified");
  // Last-Modified counts whole seconds. A file that changed again within that second would pass for unchanged.
  const isSettled = modified && Date.parse(modified) !== Date.parse(reply.header("date") ?? "");
  return { ...(etag && { "if-none-match": etag }), ...(isSettled && { "if-modified-since": modified }) };
}

async function decompress(reply: Reply): Promise<Buffer> {
  const method = DECOMPRESSORS.get(reply.header("content-encoding")?.toLowerCase() ?? "");
  if (!method || reply.body.length === 0) return reply.body;
  return method(reply.body, { maxOutputLength: LIMITS.replyBytes }).catch((error: unknown) => {
    throw errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? error : new FeedError("the compressed reply is damaged");
  });
}
