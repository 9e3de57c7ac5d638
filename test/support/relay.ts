import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { registerPhone } from "../home-assistant/phones.ts";
import { rest } from "./core.ts";

/**
 * A push relay that refuses everything while `status` is not 201, with phones behind it. Android sends a receipt for a
 * push that asks for one, while `confirms` is true. `pushes` fills with those that got through, timed by `Date.now()`.
 */
export async function startRelay() {
  const phones = new Map();
  const fire = (phone, event_type, event_data) =>
    rest(`webhook/${phones.get(phone).webhook_id}`, { type: "fire_event", data: { event_type, event_data } });
  async function take(request, response) {
    const { push_token: phone, ...push } = await json(request);
    const isRefused = relay.status !== 201;
    response.writeHead(relay.status, { "content-type": "application/json" });
    response.end(isRefused ? '{"errorMessage":"refused"}' : "{}");
    if (isRefused) return;
    relay.pushes.push({ phone, at: Date.now(), ...push });
    if (push.data?.confirmation && relay.confirms && phones.get(phone).make === "android")
      await fire(phone, "mobile_app_notification_received", push.data);
  }
  // Core may be killed in the middle of a push. And one that it sends as an idle connection closes would be lost.
  const server = createServer({ keepAliveTimeout: 600_000 }, (...call) => take(...call).catch(() => undefined));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const relay = {
    status: 201,
    confirms: true,
    pushes: [],
    /** Gives its action. */
    async add(id, make) {
      phones.set(id, { make, ...(await registerPhone(id, make, server)) });
      return `notify.mobile_app_${id}`;
    },
    press(phone) {
      const [{ action }] = relay.pushes.findLast((push) => push.phone === phone && push.data?.actions).data.actions;
      return fire(phone, "mobile_app_notification_action", { action });
    },
  };
  return relay;
}
