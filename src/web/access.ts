import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

export interface Access {
  /** As an add-on, behind Home Assistant's login. */
  ingress: boolean;
  host: string;
}

/** The Supervisor, which passes on the sidebar's requests once the user has logged in. */
const INGRESS_PEER = "172.30.32.2";

const normalized = (address: string): string => address.replace(/^::ffff:|^\[|\]$/g, "").toLowerCase();

function isLoopback(address: string): boolean {
  const name = normalized(address);
  return name === "localhost" || name === "::1" || (isIP(name) === 4 && name.startsWith("127."));
}

/** On `--host 0.0.0.0` anyone on the network can open the page with no login, so it takes no commands. */
export function isReadOnly({ ingress, host }: Access): boolean {
  return !ingress && !isLoopback(host);
}

/** Stops DNS rebinding: a site could point its own name at this machine, and its scripts would be same-origin. */
function isOurName(header: string, access: Access): boolean {
  const name = normalized(/^(\[[^\]]*\]|[^:]*)(?::\d+)?$/.exec(header)?.[1] ?? "");
  if (isLoopback(name)) return true;
  const own = [access.host, hostname(), `${hostname()}.local`].map(normalized);
  return isReadOnly(access) && (isIP(name) !== 0 || own.includes(name));
}

function isCrossOrigin({ headers, method }: IncomingMessage, { ingress }: Access): boolean {
  const site = headers["sec-fetch-site"];
  // A link from elsewhere may open the page.
  if (method === "GET" && headers["sec-fetch-mode"] === "navigate") return false;
  if (site === "cross-site" || site === "same-site") return true;
  // A proxy in front of Home Assistant may rewrite the host, so there `Sec-Fetch-Site` is trusted instead.
  if (headers.origin === undefined || (ingress && site === "same-origin")) return false;
  const origin = headers.origin.replace(/^https?:\/\//, "");
  if (!ingress) return origin !== headers.host;
  // Each proxy may add a host, and the first is the browser's. nginx's `$host` has no port, so none can be compared.
  const [host] = String(headers["x-forwarded-host"] ?? headers.host).split(/\s*,/);
  return origin !== host && origin.replace(/:\d+$/, "") !== host;
}

/** Why the request must not be answered, if so. */
export function refusal(request: IncomingMessage, path: string, access: Access): string | undefined {
  const peer = normalized(request.socket.remoteAddress ?? "");
  if (access.ingress) {
    if (peer !== INGRESS_PEER && !(path === "/healthz" && isLoopback(peer)))
      return "Open this page from Home Assistant's sidebar.";
  } else if (!isOurName(request.headers.host ?? "", access)) return "This server does not answer to that host name.";
  return isCrossOrigin(request, access) ? "Requests from other sites are refused." : undefined;
}
