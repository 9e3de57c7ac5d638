import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../base/errors.ts";
import { Complaint, guard, type Log } from "../../base/log.ts";
import { atMost } from "../../base/pacing.ts";
import { SECOND } from "../../base/time.ts";
import type { AlertEvent } from "../../views/contract.ts";
import { mqttMessage } from "../../views/events.ts";
import type { CoreLink } from "../core/link.ts";
import { isMissingService } from "../core/session.ts";
import { Keeper } from "../keeper.ts";
import type { Announcement, Outbox } from "../outbox.ts";
import { BIRTH_TOPIC } from "./discovery.ts";
import { NoBroker } from "./find-broker.ts";
import type { Presence } from "./presence.ts";
import type { BrokerSession } from "./session.ts";

export interface BrokerPlan {
  address(): Promise<string>;
  clientId: string;
  log: Log;
  /** Not given when only discovery is on. */
  topic?: string;
  messages: Outbox;
  presence?: Presence;
  core?: CoreLink;
}

/** Core redials a lost broker every ten seconds. */
const CORE_RETURNS_WITHIN = 12 * SECOND;

/** The link to the broker. With no broker known, messages go through Core's MQTT integration, as the app's did. */
export class BrokerLink {
  private readonly keeper: Keeper<BrokerSession>;
  private readonly complaint: Complaint;
  private session: BrokerSession | undefined;
  private isRelayed = false;

  constructor(private readonly plan: BrokerPlan) {
    this.complaint = new Complaint(plan.log);
    this.keeper = new Keeper({
      open: async () => {
        const address = await plan.address();
        const { BrokerSession } = await import("./session.ts");
        return BrokerSession.open(address, { clientId: plan.clientId, willTopic: plan.presence?.willTopic });
      },
      onUp: (session) => guard(plan.log, "the link to the broker", () => this.onUp(session)),
      onDown: (cause) => this.onDown(cause),
      pause: (cause) => (cause instanceof NoBroker ? 5 * SECOND : SECOND),
    });
  }

  start(): Promise<void> {
    return this.keeper.run();
  }

  stop(): void {
    this.keeper.stop();
  }

  private async onUp(session: BrokerSession): Promise<void> {
    const { presence, messages, topic = "", core, log } = this.plan;
    this.session = session;
    this.isRelayed = false;
    this.complaint.settle("Connected to the MQTT broker.");
    core?.notes.set("broker", undefined);
    // A message is not retained, so a missed one waits until Core listens again.
    const coreIsBack = new Promise<void>((resolve) => {
      const onBirth = (payload: string): void => {
        if (payload !== "online") return;
        presence?.announce();
        resolve();
      };
      session.subscribe(BIRTH_TOPIC, onBirth).catch((error: unknown) => log.debug(describeError(error)));
    });
    if (presence) await atMost(2 * SECOND, presence.open(session));
    if (this.session !== session) return;
    messages.open((event) => session.publish(topic, payloadOf(event)), core && atMost(CORE_RETURNS_WITHIN, coreIsBack));
  }

  private onDown(cause: unknown): void {
    const { presence, messages, topic, core, log } = this.plan;
    this.session = undefined;
    presence?.close();
    if (cause instanceof NoBroker && core && topic) {
      if (!this.isRelayed) {
        log.info("No MQTT broker is known, so messages go through Home Assistant's MQTT integration.");
        messages.open((event) => relay(core, topic, payloadOf(event)));
      }
      this.isRelayed = true;
      if (!presence) return;
    } else {
      this.isRelayed = false;
      messages.close();
    }
    const problem = `The MQTT broker is not available (${describeError(cause)}).`;
    const effect = presence
      ? "The sensors cannot change until it is back; events still fire."
      : "The other outputs are not affected.";
    this.complaint.raise(`${problem} ${effect}`);
    if (presence) core?.notes.set("broker", { title: "The MQTT broker is down", message: `${problem} ${effect}` });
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
