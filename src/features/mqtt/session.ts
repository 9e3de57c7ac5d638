import net from "node:net";
import tls from "node:tls";
import { type IClientOptions, MqttClient } from "mqtt";
import { OUTSIDE_SOCKET } from "../../base/connect.ts";
import { credentialsOf } from "../../base/credentials.ts";
import { describeError } from "../../base/errors.ts";
import { within } from "../../base/pacing.ts";
import type { Session } from "../../base/reconnector.ts";
import { SECOND } from "../../base/time.ts";
import { Refused } from "../../home-assistant/refused.ts";

const WILL_DELAY_SECONDS = 30;

export interface Identity {
  clientId: string;
  /** Where the broker should say `offline` once we have been gone for half a minute. */
  willTopic?: string;
}

type Listener = (payload: string, retained: boolean) => void;

/** One connection to the broker. The library's own reconnection is not used: it would replay stale sirens. */
export class BrokerSession implements Session {
  private readonly pending = new Set<(error: Error) => void>();
  private readonly listeners = new Map<string, Listener>();
  private isOpen = true;

  private constructor(private readonly client: MqttClient) {
    client.on("message", (topic, payload, { retain }) => this.listeners.get(topic)?.(payload.toString(), retain));
    client.once("close", () => {
      this.isOpen = false;
      for (const reject of this.pending) reject(new Error("the connection was lost"));
    });
  }

  static async open(address: string, { clientId, willTopic }: Identity, stopped?: AbortSignal): Promise<BrokerSession> {
    const url = new URL(address);
    // A delayed will needs MQTT 5, and a session that outlives the connection.
    const delayedWill: IClientOptions | undefined = willTopic
      ? {
          protocolVersion: 5,
          clean: false,
          properties: { sessionExpiryInterval: 2 * WILL_DELAY_SECONDS },
          will: {
            topic: willTopic,
            payload: Buffer.from("offline"),
            qos: 1,
            retain: true,
            properties: { willDelayInterval: WILL_DELAY_SECONDS },
          },
        }
      : undefined;
    const { username, password } = credentialsOf(url);
    const client = new MqttClient(() => openSocket(url), {
      username: username || undefined,
      password: password || undefined,
      clientId,
      keepalive: 120,
      reconnectPeriod: 0,
      // The cache would hold a buffer for each of the 65,536 message ids.
      writeCache: false,
      ...delayedWill,
    });
    const session = new BrokerSession(client);
    const accepted = new Promise((resolve, reject) => client.once("connect", resolve).on("error", reject));
    await within(10 * SECOND, session.whileOpen(accepted), stopped).catch((error: unknown) => {
      session.close();
      throw error;
    });
    return session;
  }

  publish(topic: string, payload: string, retain = false): Promise<unknown> {
    const sent = this.client.publishAsync(topic, payload, { qos: 1, retain }).catch((error: unknown) => {
      throw this.client.connected ? new Refused(describeError(error)) : error;
    });
    return this.whileOpen(sent);
  }

  /** Replaces the topic's listener. At QoS 0, so that the broker keeps no button press for our return. */
  subscribe(topic: string, listener: Listener): Promise<unknown> {
    this.listeners.set(topic, listener);
    return this.whileOpen(this.client.subscribeAsync(topic, { qos: 0 }));
  }

  /** The library has no ping to call. Every broker answers an UNSUBSCRIBE, so that stands in for one. */
  ping(): Promise<unknown> {
    return this.whileOpen(this.client.unsubscribeAsync("red_alert/ping"));
  }

  /** Sends no DISCONNECT packet, which would cancel the will. */
  close(): void {
    this.client.end(true);
  }

  onClose(listener: () => void): void {
    if (this.isOpen) this.client.once("close", listener);
    else listener();
  }

  private whileOpen<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      work.then(resolve, reject).finally(() => this.pending.delete(reject));
      if (!this.isOpen) reject(new Error("the connection was lost"));
    });
  }
}

/** The library's own `connect` passes no socket options to a plain connection, so the socket is opened here. */
function openSocket(url: URL): net.Socket {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const options = { ...OUTSIDE_SOCKET, host };
  if (url.protocol === "mqtt:") return net.connect({ ...options, port: Number(url.port) || 1883 });
  return tls.connect({ ...options, port: Number(url.port) || 8883, servername: net.isIP(host) ? undefined : host });
}
