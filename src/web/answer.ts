import type { IncomingMessage, ServerResponse } from "node:http";
import { type Route, refuse } from "../base/http-server.ts";
import type { Log } from "../base/log.ts";
import { cleanLine, cutChars } from "../base/text.ts";
import { administratorName } from "../home-assistant/users.ts";
import { withCore } from "../home-assistant/with-core.ts";
import type { CoreAddress } from "../options/types.ts";
import { type Access, isReadOnly } from "./access.ts";

export interface Guard extends Access {
  core?: CoreAddress;
  log: Log;
}

/** Hands the request to its route, unless the route is not for this viewer. */
export async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  route: Route | undefined,
  guard: Guard,
): Promise<unknown> {
  const allowed = route?.methods ?? ["GET", "HEAD"];
  if (!allowed.includes(request.method ?? ""))
    return refuse(response.setHeader("allow", allowed), 405, `Use ${allowed[0]}.`);
  if (!route) return refuse(response, 404, "There is nothing at this address.");
  if (route.isPrivate && isReadOnly(guard))
    return refuse(response, 403, "The page is read-only when it is open to the network.");
  if (!route.isAction) return route.handle(request, response);

  const actor = await actorOf(request, guard).catch(() => null);
  if (actor === null) return refuse(response, 503, "Home Assistant cannot be asked who you are.");
  if (actor === undefined)
    return refuse(response, 403, "Only an administrator of Home Assistant may start a test or dismiss an alert.");
  const done = await route.handle(request, response);
  if (response.statusCode < 300)
    guard.log.info(cutChars(cleanLine(`${actor} used the page: ${route.path} ${JSON.stringify(done) ?? ""}`), 300));
  return undefined;
}

/** Ingress lets in everyone who can log in, a child's read-only account too. Nothing for one who may not act. */
async function actorOf({ headers }: IncomingMessage, { ingress, core }: Guard): Promise<string | undefined> {
  if (!ingress) return "Someone on this machine";
  const userId = headers["x-remote-user-id"]?.toString();
  return core && userId ? withCore(core, (connection) => administratorName(connection, userId)) : undefined;
}
