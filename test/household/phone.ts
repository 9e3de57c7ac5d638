import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { registerPhone } from "../home-assistant/phones.ts";
import { rest } from "../support/core.ts";
import { sleep } from "../support/wait.ts";
import { stateOf } from "./devices.ts";
import { within } from "./time.ts";

/** What a push does to a phone. */
export const wakes = ({ message, data = {} }) =>
  Boolean(data.push?.sound?.critical) || data.channel === "alarm_stream" || message === "TTS";
export const shows = ({ message }) => !/^(TTS|clear_notification|command_\w+)$/.test(message);
export const isSilent = (push) =>
  !wakes(push) &&
  (/^(low|min)$/.test(push.data?.importance) ||
    push.data?.push?.["interruption-level"] === "passive" ||
    push.data?.push?.sound === "none");
export const words = (pushes) =>
  pushes.map(({ title, message, data }) => `${title ?? ""} ${data?.tts_text ?? message}`).join("\n");

/** A phone of the real `mobile_app` integration, with its own relay. Android confirms a push that asks for it. */
export async function addPhone(id, make = "android", point) {
  const it = { id: `notify.mobile_app_${id}`, tracker: `device_tracker.${id}`, relayStatus: 201, all: [] };
  const relay = createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    const push = await json(request);
    response
      .writeHead(it.relayStatus, { "content-type": "application/json" })
      .end(it.relayStatus === 201 ? "{}" : '{"errorMessage":"refused"}');
    if (it.relayStatus !== 201) return;
    it.all.push({ ...push, at: performance.now() });
    if (make === "android" && push.data?.confirmation)
      await fire("mobile_app_notification_received", { ...push.data, message: push.message });
  })
    .listen(0, "127.0.0.1")
    .unref();
  await once(relay, "listening");
  const { webhook_id } = await registerPhone(id, make, relay);
  const send = (type, data) => rest(`webhook/${webhook_id}`, { type, data });
  const fire = (event_type, event_data) => send("fire_event", { event_type, event_data });
  /** What a person can see or hear. */
  it.got = (since = 0) => it.all.filter((push) => push.at >= since && (shows(push) || wakes(push)));
  it.button = (since) => it.got(since).findLast(({ data }) => data?.actions)?.data.actions[0];
  it.press = (since) => fire("mobile_app_notification_action", { action: it.button(since)?.action });
  it.moveTo = async (gps, gps_accuracy = 10) => {
    await send("update_location", { gps, gps_accuracy });
    await sleep(1500);
  };
  await within(10, async () => (await stateOf(it.tracker)).state !== "missing");
  if (point) await it.moveTo(point);
  return it;
}
