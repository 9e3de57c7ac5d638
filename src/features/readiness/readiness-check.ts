import { lastResult } from "../../base/collections.ts";
import { guard } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { HOUR, SECOND } from "../../base/time.ts";
import type { Place } from "../../engine/place.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import { mqttTopicOf } from "../../options/types.ts";
import { describeFault } from "../../status/texts/option-notes.ts";
import type { alarmsFeature } from "../alarms/index.ts";
import { clipsFeature } from "../clips/index.ts";
import type { FeatureContext } from "../feature.ts";
import { placesFeature } from "../places/index.ts";
import { type AutomationFacts, AutomationWatch } from "./automation-watch.ts";
import type { CoreState, KnownDevice } from "./contract.ts";
import { type DeviceFacts, deviceFacts, knownDevice, testDueAt } from "./logic/devices.ts";
import type { CoreFacts, OwnFacts } from "./logic/judge.ts";
import { silentAt } from "./logic/probes.ts";
import { surveyAutomations } from "./logic/survey.ts";
import { type LastCheck, SteadyVerdict, type Verdict } from "./logic/verdict.ts";
import type { PhoneMessages } from "./phone-messages.ts";
import type { Memory } from "./saved.ts";

type Alarms = NonNullable<ReturnType<typeof alarmsFeature.create>>["alarms"];

export interface CheckDeps {
  context: FeatureContext;
  alarms: Alarms | undefined;
  memory: Memory;
  messages: PhoneMessages;
  saved: LastCheck | undefined;
  /** Called only when what is shown, or the last complete check, has changed. */
  onChange(last: LastCheck | undefined): void;
}

const CONNECT_WITHIN = 5 * SECOND;
/** A siren's calls go first, and a barrage's updates become one check. */
const PACE = { delay: SECOND / 4, gap: SECOND };
/** A timer cannot wait for three months, and the time of day may be corrected meanwhile. */
const LONGEST_WAIT = HOUR;

/** Judges readiness after a change, and at its own deadlines, from facts that are kept up to date elsewhere. */
export class ReadinessCheck {
  verdict: Verdict | undefined;
  devices: KnownDevice[] = [];
  private readonly verdicts: SteadyVerdict;
  private readonly pacer = new DebouncedTask(async () =>
    guard(this.deps.context.log, "the check of readiness", () => this.isStopped || this.check()),
  );
  private readonly survey = lastResult((read: AutomationFacts, places: readonly Place[]) => {
    const { options } = this.deps.context;
    const channels = { base: options.sensor_name, firesEvent: options.event, topic: mqttTopicOf(options) };
    const formerNames = [...this.deps.memory.value.formerNames, ...read.orphanedNames];
    return surveyAutomations(read.automations, places, channels, formerNames);
  });
  private connectBy = performance.now() + CONNECT_WITHIN;
  private watch: AutomationWatch | undefined;
  private deviceFacts: DeviceFacts[] | undefined;
  private shown = "";
  private isStopped = false;

  readonly task: CoreTask = {
    what: "watch the automations",
    run: (session, rest) => {
      const { options, log, entities, snapshot } = this.deps.context;
      const entityIds = (): string[] => entities(snapshot(), "home-assistant").map(({ id }) => id);
      const deps = { base: options.sensor_name, log, entityIds, onChange: this.request };
      this.watch = new AutomationWatch(session, rest, deps);
      return this.watch.start();
    },
  };

  constructor(private readonly deps: CheckDeps) {
    this.verdicts = new SteadyVerdict(deps.saved, deps.context.options.mqtt_discovery);
  }

  start(): void {
    this.deps.context.core?.changes.on("session", this.request);
    this.deps.alarms?.on("change", this.request);
    this.check();
  }

  /** Call it when any fact may have changed. */
  readonly request = (): void => this.pacer.request(PACE.delay, PACE.gap);

  stop(): void {
    this.isStopped = true;
    this.deps.context.core?.changes.off("session", this.request);
    this.deps.alarms?.off("change", this.request);
    void this.pacer.finish();
  }

  private check(): void {
    const { context, memory, messages, onChange } = this.deps;
    const now = context.clock.timeOfDay();
    const core = this.coreState();
    const own = this.ownFacts(now);
    const facts = this.coreFacts(own, now);
    const verdict = this.verdicts.next(core, own, facts, now);
    const { last } = this.verdicts;
    const devices = this.latestDevices(facts);
    const timeZone = this.deps.alarms?.household?.timeZone;
    // Until the feed has answered, an alert may stand that we do not know of.
    const isComplete = facts && (!own.health.starting || own.health.blind);
    const situation = { now, devices, places: own.places, problems: last?.problems ?? [], timeZone };
    const messagesDue = isComplete ? messages.sendWhatIsDue(situation) : [];
    const { phones = {} } = memory.value;
    const testAt = (device: DeviceFacts): number => testDueAt(device, phones[device.id]?.knownSince);
    this.wakeAtFirstOf(now, [
      ...this.verdicts.deadlines,
      ...messagesDue,
      ...devices.flatMap((device) => [testAt(device), silentAt(device, phones[device.id])]),
      ...(core === "connecting" ? [now + SECOND] : []),
    ]);

    const known = devices.map((device) => knownDevice(device, now >= testAt(device)));
    const json = JSON.stringify([verdict, known, last?.working]);
    if (json === this.shown) return;
    this.shown = json;
    this.verdict = verdict;
    this.devices = known;
    onChange(last);
  }

  private wakeAtFirstOf(now: number, deadlines: readonly number[]): void {
    const first = Math.min(...deadlines.filter((time) => time > now));
    if (Number.isFinite(first)) this.pacer.request(Math.min(first - now, LONGEST_WAIT));
  }

  private coreState(): CoreState {
    const { core } = this.deps.context;
    if (!core) return "none";
    if (!core.session) return performance.now() < this.connectBy ? "connecting" : "down";
    this.connectBy = 0;
    return "up";
  }

  private ownFacts(now: number): OwnFacts {
    const { places, health, faults, get, canSave } = this.deps.context;
    return {
      places: places.all,
      health: health.report,
      badOptions: faults.map(describeFault),
      lostEntities: get(placesFeature)?.lostEntities(now) ?? [],
      canSave: canSave(),
    };
  }

  /** Undefined while Core is down, or is still being read. */
  private coreFacts({ places }: OwnFacts, now: number): CoreFacts | undefined {
    const { core, options, get } = this.deps.context;
    const { alarms } = this.deps;
    const read = this.watch?.session.isOpen && core?.session ? this.watch.facts : undefined;
    if (!alarms?.household || !read) return undefined;
    const devices = deviceFacts(alarms, alarms.household, options.language);
    const { phones = {} } = this.deps.memory.value;
    return {
      alarms: alarms.all,
      devices,
      survey: this.survey(read, places),
      clipsNotServed: get(clipsFeature)?.notServed ?? false,
      silent: new Set(devices.filter((device) => now >= silentAt(device, phones[device.id])).map(({ id }) => id)),
    };
  }

  /** They keep their names and their proofs while Core is away. */
  private latestDevices(facts: CoreFacts | undefined): readonly DeviceFacts[] {
    const { options } = this.deps.context;
    const { alarms } = this.deps;
    if (facts) this.deviceFacts = [...facts.devices];
    return this.deviceFacts ?? (alarms ? deviceFacts(alarms, undefined, options.language) : []);
  }
}
