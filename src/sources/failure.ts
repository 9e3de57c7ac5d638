import { describeError, errorCode } from "../base/errors.ts";
import { TooLargeError } from "../base/http.ts";
import { TimeoutError } from "../base/pacing.ts";

export const LIMITS = { replyBytes: 16 * 1024 * 1024, values: 1_000_000, areas: 10_000, textLength: 10_000 } as const;

/** A reply that cannot be used. It never counts as "no alerts". */
export class FeedError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

const WRONG_PASSWORD = "the proxy wants another user name or password; check proxy_url";
const HINTS: Readonly<Record<number, string>> = {
  // The feeds need no login. Some proxies, tinyproxy among them, answer a wrong password with 401.
  401: WRONG_PASSWORD,
  403: "refused. The feed answers only inside Israel, and not to cloud or VPN addresses; use a home connection in Israel, set proxy_url or turn on tzofar",
  404: "not found. The address has probably moved; update the add-on, or set the new one in its options",
  407: WRONG_PASSWORD,
  429: "too many requests. If it lasts, raise interval",
};

export function statusFailure(status: number): FeedError {
  return new FeedError(`HTTP ${status}: ${HINTS[status] ?? "the server has a fault of its own"}`, status);
}

/** The likely cause, in words for a log line or a notification. */
export function explainFailure(error: unknown): string {
  const code = errorCode(error);
  if (error instanceof FeedError) return error.message;
  if (error instanceof TooLargeError || code === "ERR_BUFFER_TOO_LARGE") return "the reply is over the limit of 16 MB";
  if (error instanceof TimeoutError) return `${error.message}: the network is down or the server hangs`;
  const refusal = refusalOf(error);
  if (refusal) return refusal;
  if (/CERT|TLS|SSL|UNABLE_TO_VERIFY/.test(code)) return `no secure connection (${code}); check this machine's clock`;
  if (code.startsWith("UND_ERR_PRX")) return "the proxy dropped the connection; check proxy_url";
  if (/^(ENOTFOUND|EAI_)/.test(code)) return `no network, or DNS cannot find the server (${code})`;
  if (/^E[A-Z_]+$|^UND_ERR_(SOCKET|CONNECT)/.test(code)) return `no network, or the server cannot be reached (${code})`;
  return describeError(error);
}

/** When a tunnel or a WebSocket is refused, undici and ws give the HTTP status only in their error's message. */
function refusalOf(error: unknown): string | undefined {
  const message = describeError(error);
  const status = Number(/^(?:Proxy .*?\(|Unexpected server response: )(\d{3})/.exec(message)?.[1]);
  if (!status) return undefined;
  if (status === 407 || status === 401) return statusFailure(status).message;
  return `HTTP ${status}: the ${message.startsWith("Proxy") ? "proxy" : "server"} refused the connection`;
}
