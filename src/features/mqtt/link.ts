import { describeError } from "../../base/errors.ts";
import { FaultLog, guard, type Log } from "../../base/log.ts";
import { atMost, sleepUnlessAborted } from "../../base/pacing.ts";
import { Reconnector } from "../../base/reconnector.ts";
import { SECOND } from "../../base/time.ts";
import type { CoreLink } from "../../home-assistant/link.ts";
import { Rest } from "../../home-assistant/rest.ts";
import { type CoreSession, isMissingService } from "../../home-assistant/session.ts";
import type { CoreAddress } from "../../options/types.ts";
import type { AlertEvent } from "../../status/contract.ts";
import type { AlertOutbox, Announcement, QueuedAlert } from "../events/index.ts";
import { mqttMessage } from "../events/index.ts";
import { BIRTH_TOPIC } from "../sensors/index.ts";
import type { MqttDevice } from "./device.ts";
import { Echo } from "./echo.ts";
import { findBroker, NoBroker } from "./find-broker.ts";
import { brokerDownNote, describeBrokerFault } from "./logic/notes.ts";
import type { MissedMessages } from "./missed-messages.ts";
import type { BrokerSession } from "./session.ts";

export interface BrokerDeps {
  /** Without one, the Supervisor is asked for the Mosquitto add-on's. */
  url: string | undefined;
  supervisor: CoreAddress | undefined;
  clientId: string;
  log: Log;
  /** Not given when only discovery is on. */
  topic?: string;
  probeTopic: string;
  messages: AlertOutbox;
  missed: MissedMessages;
  device?: MqttDevice;
  core?: CoreLink;
}

/** Core reconnects to a lost broker every ten seconds. */
const CORE_RETURNS_WITHIN = 12 * SECOND;
const WAIT_FOR_DEVICE = 2 * SECOND;
const WAIT_FOR_CORE = SECOND;
const RETRY_RELAY_AFTER = 2 * SECOND;

/** The link to the broker. If none is known, messages go through Core's MQTT integration, as in the AppDaemon app. */
export class BrokerLink {
  private readonly reconnector: Reconnector<BrokerSession>;
  private readonly faults: FaultLog;
  private readonly supervisor: Rest | undefined;
  private readonly echo: Echo | undefined;
  private session: BrokerSession | undefined;
  private lastSession: BrokerSession | undefined;
  private hasLostBroker = false;
  private coreIsKnown: Promise<void> = Promise.resolve();
  private isRelayed = false;

  constructor(private readonly deps: BrokerDeps) {
    this.faults = new FaultLog(deps.log);
    this.supervisor = deps.supervisor && new Rest(deps.supervisor);
    const { topic, probeTopic, missed } = deps;
    const publish = (topic: string, payload: string): unknown =>
      this.session?.publish(topic, payload).catch(() => undefined);
    this.echo = topic ? new Echo({ topic, probeTopic, missed, publish }) : undefined;
    this.reconnector = new Reconnector({
      open: async (stopped) => {
        const address = deps.url ?? (await findBroker(this.supervisor, deps.log));
        // Loaded only now: most installations never use MQTT, and the library takes memory.
        const { BrokerSession } = await import("./session.ts");
        return BrokerSession.open(address, { clientId: deps.clientId, willTopic: deps.device?.willTopic }, stopped);
      },
      onUp: (session) => guard(deps.log, "the link to the broker", () => this.onUp(session)),
      onDown: (cause) => this.onDown(cause),
      retryDelay: (cause) => (cause instanceof NoBroker ? 5 * SECOND : SECOND),
    });
  }

  start(): Promise<void> {
    this.coreIsKnown = this.followCore();
    this.echo?.start();
    return this.reconnector.run();
  }

  async stop(): Promise<void> {
    this.reconnector.stop();
    this.echo?.stop();
    this.session = undefined;
    this.deps.device?.close();
    this.deps.messages.close();
    await this.supervisor?.close();
  }

  /** Resolves once Core has been asked for echoes, or has been found to be down. */
  private followCore(): Promise<void> {
    const { core, missed, device } = this.deps;
    if (!core) return Promise.resolve();
    return new Promise((resolve) => {
      core.changes.on("restoring", (session) => this.askForEchoes(session).then(resolve));
      core.changes.on("closed", () => {
        missed.linkIsDown();
        device?.coreIsAway();
        resolve();
      });
    });
  }

  private async askForEchoes(session: CoreSession): Promise<void> {
    await this.echo?.subscribe(session).catch((error: unknown) => this.deps.log.debug(describeError(error)));
  }

  private async onUp(session: BrokerSession): Promise<void> {
    const { device, messages, missed, core } = this.deps;
    // A broker that has restarted has lost Core's connection too, and sends no last will for it.
    if (this.hasLostBroker && session !== this.lastSession) missed.coreLeft();
    this.lastSession = session;
    this.session = session;
    this.isRelayed = false;
    this.faults.settle("Connected to the MQTT broker.");
    core?.notifications.set("broker", undefined);
    const coreIsOnline = this.watchForCore(session);
    if (device) await atMost(WAIT_FOR_DEVICE, device.open(session));
    // Only at the start is there anything to wait for. Until then, we could not tell whether Core had got a message.
    await atMost(WAIT_FOR_CORE, this.coreIsKnown);
    if (this.session !== session) return;
    // A message is not retained, so one that met the outage waits until Core is back on the broker too.
    const coreIsBack =
      core && Promise.race([coreIsOnline, sleepUnlessAborted(CORE_RETURNS_WITHIN, this.reconnector.stopped)]);
    messages.open((event, at) => this.publish(session, { at, event }), coreIsBack);
  }

  private async publish(session: BrokerSession, message: QueuedAlert): Promise<void> {
    const { topic = "", missed } = this.deps;
    const payload = payloadOf(message.event);
    const takeBack = missed.publishing(message, payload);
    await session.publish(topic, payload).catch((error: unknown) => {
      // The outbox still has it.
      takeBack();
      throw error;
    });
  }

  /** Announces the device each time that Core comes online, and resolves the first time. */
  private watchForCore(session: BrokerSession): Promise<void> {
    const { device, missed, core, log } = this.deps;
    return new Promise((resolve) => {
      const onStatus = (payload: string, isRetained: boolean): void => {
        if (payload === "offline") missed.coreLeft();
        if (payload !== "online") return;
        // A retained one may be from before the broker restarted.
        if (!isRetained) missed.coreReturned();
        device?.coreIsBack();
        device?.announce();
        // Core's MQTT integration may have been set up only now.
        if (core?.session) void this.askForEchoes(core.session);
        resolve();
      };
      session.subscribe(BIRTH_TOPIC, onStatus).catch((error: unknown) => log.debug(describeError(error)));
    });
  }

  private onDown(cause: unknown): void {
    const { device, messages, topic, core } = this.deps;
    this.session = undefined;
    this.hasLostBroker = true;
    device?.close();
    const canRelay = cause instanceof NoBroker && core && topic;
    if (canRelay) this.relayThrough(core, topic);
    else {
      this.isRelayed = false;
      messages.close();
    }
    // Core can relay the messages, but not the device.
    if (canRelay && !device) return;
    const fault = describeBrokerFault(describeError(cause), device !== undefined);
    this.faults.raise(fault.en);
    if (device) core?.notifications.set("broker", brokerDownNote(fault));
  }

  private relayThrough(core: CoreLink, topic: string): void {
    if (this.isRelayed) return;
    this.isRelayed = true;
    this.deps.log.info("No MQTT broker is known, so messages go through Home Assistant's MQTT integration.");
    this.deps.messages.open((event) => this.relay(core, topic, payloadOf(event)));
  }

  private async relay({ session }: CoreLink, topic: string, payload: string): Promise<void> {
    if (!session) throw new Error("Home Assistant is not available");
    try {
      await session.service("mqtt", "publish", { topic, payload, qos: 1 });
    } catch (error) {
      if (isMissingService(error)) throw error;
      // Core's own link to its broker is down. That is worth retrying, but slowly: each try is an error in Core's log.
      await sleepUnlessAborted(RETRY_RELAY_AFTER, this.reconnector.stopped);
      throw new Error(describeError(error));
    }
  }
}

function payloadOf(event: Announcement): string {
  return JSON.stringify({ ...mqttMessage(event as AlertEvent), delayed: event.delayed, truncated: event.truncated });
}
