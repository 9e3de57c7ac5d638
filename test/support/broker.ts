import { connectAsync } from "mqtt";
import { onTestFinished } from "vitest";

/** Gives a list that fills with the topic's messages, also after the broker restarts. */
export async function listenToBroker(topic) {
  const client = await connectAsync(process.env.MQTT_URL, { reconnectPeriod: 50 });
  const messages = [];
  client.on("error", () => undefined);
  client.on("message", (from, payload, { qos, retain }) =>
    messages.push({ topic: from, qos, retain, text: payload.toString() }),
  );
  await client.subscribeAsync(topic, { qos: 1 });
  onTestFinished(() => client.endAsync(true));
  return messages;
}
