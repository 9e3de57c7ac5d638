import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate } from "node:zlib";
import type { Dispatcher } from "undici";
import { errorCode } from "../base/errors.ts";
import { exchange, type Reply } from "../base/http.ts";
import { SECOND } from "../base/time.ts";
import { FeedError, LIMITS, statusFailure } from "./failure.ts";

export const USER_AGENT = "Mozilla/5.0 (compatible; RedAlert for Home Assistant)";
export const ANSWER_WITHIN = 10 * SECOND;
const MAX_REDIRECTS = 3;

const HEADERS = {
  referer: "https://www.oref.org.il/",
  "x-requested-with": "XMLHttpRequest",
  "user-agent": USER_AGENT,
  accept: "application/json, */*",
  "accept-encoding": "gzip",
  "cache-control": "no-cache",
};

const UNPACK = new Map([
  ["gzip", promisify(gunzip)],
  ["deflate", promisify(inflate)],
  ["br", promisify(brotliDecompress)],
]);

export interface Fetched {
  /** None for "unchanged". */
  body: Buffer | undefined;
  /** The headers that ask for this reply only if it has changed. */
  validators: Record<string, string>;
}

/** One source's own connections, so that no source waits for another. */
export class Fetcher {
  constructor(
    private readonly connections: Dispatcher,
    /** Told the server's time from every reply, a refusal too. */
    private readonly onServerTime: (time: number) => void,
  ) {}

  async get(address: URL, validators: Record<string, string> = {}): Promise<Fetched> {
    const reply = await this.follow(address, { ...HEADERS, ...validators });
    if (reply.status === 304) return { body: undefined, validators };
    if (reply.status !== 200 && reply.status !== 204) throw statusFailure(reply.status);
    const etag = reply.header("etag");
    const modified = reply.header("last-modified");
    // Last-Modified counts whole seconds: a file that changed within that second would pass for unchanged.
    const settled = modified && Date.parse(modified) !== Date.parse(reply.header("date") ?? "");
    return {
      body: await unpack(reply),
      validators: { ...(etag && { "if-none-match": etag }), ...(settled && { "if-modified-since": modified }) },
    };
  }

  close(): Promise<void> {
    return this.connections.destroy();
  }

  private async follow(address: URL, headers: Record<string, string>): Promise<Reply> {
    const deadline = performance.now() + ANSWER_WITHIN;
    for (let url = address, timeout = ANSWER_WITHIN, hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await exchange(this.connections, url, {
        method: "GET",
        headers,
        timeout,
        maxBytes: LIMITS.replyBytes,
      });
      const time = Date.parse(reply.header("date") ?? "");
      if (time > 0) this.onServerTime(time);
      const location = reply.header("location");
      if (!location || ![301, 302, 303, 307, 308].includes(reply.status)) return reply;
      url = new URL(location, url);
      timeout = Math.max(SECOND, Math.round((deadline - performance.now()) / SECOND) * SECOND);
    }
    throw new FeedError("the address redirects without end");
  }
}

async function unpack(reply: Reply): Promise<Buffer> {
  const method = UNPACK.get(reply.header("content-encoding")?.toLowerCase() ?? "");
  if (!method || reply.body.length === 0) return reply.body;
  return method(reply.body, { maxOutputLength: LIMITS.replyBytes }).catch((error: unknown) => {
    throw errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? error : new FeedError("the compressed reply is damaged");
  });
}
