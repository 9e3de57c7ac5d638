import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

export interface Access {
  /** As an add-on, behind Home Assistant's login. */
  ingress: boolean;
  host: string;
}

const INGRESS_PEER = "172.30.32.2";

const bare = (address: string): string => address.replace(/^::ffff:|^\[|\]$/g, "").toLowerCase();

function isLoopback(address: string): boolean {
  const name = bare(address);
  return name === "localhost" || name === "::1" || (isIP(name) === 4 && name.startsWith("127."));
}

/** Beyond loopback and outside ingress, nobody has logged in. */
export function isReadOnly({ ingress, host }: Access): boolean {
  return !ingress && !isLoopback(host);
}

/** A name that someone else controls could be pointed at this machine, and its scripts would then be same-origin. */
function isOurName(header: string, access: Access): boolean {
  const name = bare(/^(\[[^\]]*\]|[^:]*)(?::\d+)?$/.exec(header)?.[1] ?? "");
  if (isLoopback(name)) return true;
  const own = [access.host, hostname(), `${hostname()}.local`].map(bare);
  return isReadOnly(access) && (isIP(name) !== 0 || own.includes(name));
}

function isCrossOrigin({ headers, method }: IncomingMessage, { ingress }: Access): boolean {
  const site = headers["sec-fetch-site"];
  // A link from elsewhere may open the page.
  if (method === "GET" && headers["sec-fetch-mode"] === "navigate") return false;
  if (site === "cross-site" || site === "same-site") return true;
  // A proxy in front of Home Assistant may rewrite the host, and the browser's own word is enough.
  if (headers.origin === undefined || (ingress && site === "same-origin")) return false;
  const host = (ingress && headers["x-forwarded-host"]) || headers.host;
  return headers.origin.replace(/^https?:\/\//, "") !== host;
}

/** Why the request must not be answered, if so. */
export function refusal(request: IncomingMessage, path: string, access: Access): string | undefined {
  const peer = bare(request.socket.remoteAddress ?? "");
  if (access.ingress) {
    if (peer !== INGRESS_PEER && !(path === "/healthz" && isLoopback(peer)))
      return "Open this page from Home Assistant's sidebar.";
  } else if (!isOurName(request.headers.host ?? "", access)) return "This server does not answer to that host name.";
  return isCrossOrigin(request, access) ? "Requests from other sites are refused." : undefined;
}
