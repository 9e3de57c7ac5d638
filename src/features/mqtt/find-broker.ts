import * as z from "zod/mini";
import type { Log } from "../../base/log.ts";
import type { Rest } from "../../home-assistant/rest.ts";

export class NoBroker extends Error {}

const Service = z.object({
  data: z.object({
    host: z.string(),
    port: z.union([z.number(), z.string()]),
    ssl: z.optional(z.boolean()),
    username: z.optional(z.string()),
    password: z.optional(z.string()),
  }),
});

/** The Mosquitto add-on's address. It is asked for at each try, since that add-on may start after this one. */
export async function findBroker(supervisor: Rest | undefined, log: Log): Promise<string> {
  const reply = await supervisor?.request("GET", "/services/mqtt");
  const found = reply?.status === 200 ? Service.safeParse(JSON.parse(reply.body.toString())).data?.data : undefined;
  if (!found) throw new NoBroker("no broker is known: set mqtt_url, or start the Mosquitto add-on");
  log.hide(found.password);
  const login = found.username
    ? `${encodeURIComponent(found.username)}:${encodeURIComponent(found.password ?? "")}@`
    : "";
  return `${found.ssl ? "mqtts" : "mqtt"}://${login}${found.host}:${found.port}`;
}
