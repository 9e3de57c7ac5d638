import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../base/errors.ts";
import { FaultLog, guard, type Log } from "../../base/log.ts";
import { atMost } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { AlertEvent } from "../../views/contract.ts";
import { mqttMessage } from "../../views/events/events.ts";
import type { CoreLink } from "../home-assistant/link.ts";
import { Rest } from "../home-assistant/rest.ts";
import { type CoreAddress, isMissingService } from "../home-assistant/session.ts";
import type { Announcement, Outbox } from "../outbox.ts";
import { Reconnector } from "../reconnector.ts";
import type { MqttDevice } from "./device.ts";
import { BIRTH_TOPIC } from "./discovery.ts";
import { findBroker, NoBroker } from "./find-broker.ts";
import type { BrokerSession } from "./session.ts";

export interface BrokerDeps {
  /** Without one, the Supervisor is asked for the Mosquitto add-on's. */
  url: string | undefined;
  supervisor: CoreAddress | undefined;
  clientId: string;
  log: Log;
  /** Not given when only discovery is on. */
  topic?: string;
  messages: Outbox;
  device?: MqttDevice;
  core?: CoreLink;
}

/** Core redials a lost broker every ten seconds. */
const CORE_RETURNS_WITHIN = 12 * SECOND;

/** The link to the broker. With no broker known, messages go through Core's MQTT integration, as the app's did. */
export class BrokerLink {
  private readonly reconnector: Reconnector<BrokerSession>;
  private readonly faults: FaultLog;
  private readonly supervisor: Rest | undefined;
  private session: BrokerSession | undefined;
  private isRelayed = false;

  constructor(private readonly deps: BrokerDeps) {
    this.faults = new FaultLog(deps.log);
    this.supervisor = deps.supervisor && new Rest(deps.supervisor);
    this.reconnector = new Reconnector({
      open: async () => {
        const address = deps.url ?? (await findBroker(this.supervisor, deps.log));
        const { BrokerSession } = await import("./session.ts");
        return BrokerSession.open(address, { clientId: deps.clientId, willTopic: deps.device?.willTopic });
      },
      onUp: (session) => guard(deps.log, "the link to the broker", () => this.onUp(session)),
      onDown: (cause) => this.onDown(cause),
      pause: (cause) => (cause instanceof NoBroker ? 5 * SECOND : SECOND),
    });
  }

  start(): Promise<void> {
    return this.reconnector.run();
  }

  async stop(): Promise<void> {
    this.reconnector.stop();
    await this.supervisor?.close();
  }

  private async onUp(session: BrokerSession): Promise<void> {
    const { device, messages, topic = "", core, log } = this.deps;
    this.session = session;
    this.isRelayed = false;
    this.faults.settle("Connected to the MQTT broker.");
    core?.notifications.set("broker", undefined);
    // A message is not retained, so a missed one waits until Core listens again.
    const coreIsBack = new Promise<void>((resolve) => {
      const onBirth = (payload: string): void => {
        if (payload !== "online") return;
        device?.announce();
        resolve();
      };
      session.subscribe(BIRTH_TOPIC, onBirth).catch((error: unknown) => log.debug(describeError(error)));
    });
    if (device) await atMost(2 * SECOND, device.open(session));
    if (this.session !== session) return;
    messages.open((event) => session.publish(topic, payloadOf(event)), core && atMost(CORE_RETURNS_WITHIN, coreIsBack));
  }

  private onDown(cause: unknown): void {
    const { device, messages, topic, core, log } = this.deps;
    this.session = undefined;
    device?.close();
    if (cause instanceof NoBroker && core && topic) {
      if (!this.isRelayed) {
        log.info("No MQTT broker is known, so messages go through Home Assistant's MQTT integration.");
        messages.open((event) => relay(core, topic, payloadOf(event)));
      }
      this.isRelayed = true;
      if (!device) return;
    } else {
      this.isRelayed = false;
      messages.close();
    }
    const problem = `The MQTT broker is not available (${describeError(cause)}).`;
    const effect = device
      ? "The sensors cannot change until it is back; events still fire."
      : "The other outputs are not affected.";
    this.faults.raise(`${problem} ${effect}`);
    if (device)
      core?.notifications.set("broker", { title: "The MQTT broker is down", message: `${problem} ${effect}` });
  }
}

function payloadOf(event: Announcement): string {
  return JSON.stringify({ ...mqttMessage(event as AlertEvent), delayed: event.delayed });
}

async function relay({ session }: CoreLink, topic: string, payload: string): Promise<void> {
  if (!session) throw new Error("Home Assistant is not available");
  await session.service("mqtt", "publish", { topic, payload, qos: 1 }).catch(async (error: unknown) => {
    if (isMissingService(error)) throw error;
    // Core's own link to its broker is down, which passes. Each try is an error in its log.
    await sleep(2 * SECOND);
    throw new Error(describeError(error));
  });
}
