import { lastResult, unique } from "../../base/collections.ts";
import { shortHash } from "../../base/hash.ts";
import { isoTime } from "../../base/time.ts";
import type { EntityView } from "../../home-assistant/entity.ts";
import { mqttTopicOf } from "../../options/types.ts";
import { type Snapshot, showsTest } from "../../status/snapshot.ts";
import { describeFault, withSetUpLink } from "../../status/texts/option-notes.ts";
import { alarmsFeature } from "../alarms/index.ts";
import type { Audience, Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import type { ReadinessState } from "./contract.ts";
import { formerNotificationsTask } from "./former-notifications.ts";
import { notReadyNote } from "./logic/problems.ts";
import { readySensor } from "./logic/sensor.ts";
import { ReadinessCheck } from "./readiness-check.ts";
import { ReadinessMemory } from "./saved.ts";

interface Readiness extends Feature {
  /** Some automation acts on a siren. */
  hasAutomations(): boolean;
}

/** `binary_sensor.<name>_ready`: would a siren reach anyone? */
export const readinessFeature: FeatureDefinition<Readiness> = {
  name: "readiness",
  restartsOn: ["city_names", "auto_home", "places", "alarms", "language"],
  create,
};

function create(context: FeatureContext, previous?: Readiness): Readiness {
  const { options, log, places, health, core, bus, get } = context;
  const saved = context.saved.open("readiness", ReadinessMemory, { formerNames: [] });
  const memory = saved.value;
  const base = options.sensor_name;
  const lastBase = get(sensorsFeature)?.cleanup.lastBase ?? base;
  memory.formerNames = unique([...memory.formerNames, lastBase]).filter((name) => name !== base);
  // A check that was made under other options says nothing of these.
  const { city_names, auto_home, places: wanted, alarms: configured, event, mqtt } = options;
  const hash = shortHash(JSON.stringify([base, city_names, auto_home, wanted, configured, event, mqtt]), 16);
  // Straight after a save on the page, it is still shown for the second that the new check takes, or the sensor would blip.
  const isLastShown = memory.last?.options === hash || previous !== undefined;
  const notify = (): void => {
    const { verdict } = check;
    if (!verdict?.sensor || !memory.last) return;
    const note = notReadyNote(memory.last.problems);
    const nothingRings = !get(alarmsFeature)?.alarms.all.length && !hasAutomations();
    core?.notifications.set("ready", note && withSetUpLink(note, context.pageUrl, nothingRings));
  };
  const hasAutomations = (): boolean =>
    check.verdict?.page.reach.some(({ automations }) => automations.length > 0) ?? false;
  const check: ReadinessCheck = new ReadinessCheck({
    language: options.language,
    channels: { base, firesEvent: options.event, topic: mqttTopicOf(options) },
    usesDiscovery: options.mqtt_discovery,
    log,
    core,
    alarms: () => get(alarmsFeature)?.alarms,
    entityIds: () => context.entities(context.snapshot(), "home-assistant").map(({ id }) => id),
    formerNames: memory.formerNames,
    saved: isLastShown ? memory.last : undefined,
    ownFacts: () => ({ places: places.all, health: health.report, badOptions: context.faults.map(describeFault) }),
    onVerdict(last) {
      context.refresh();
      if (!last) return;
      memory.last = { ...last, options: hash };
      notify();
      saved.save();
    },
  });
  const sensorOf = lastResult(readySensor);

  function entities({ stopped, display }: Snapshot, audience: Audience): EntityView[] {
    const { verdict } = check;
    if (!verdict || audience === "stranger") return [];
    // The sensor in Home Assistant cannot say that Home Assistant is down. The page's copy of it can.
    const { state, attributes } =
      audience === "page"
        ? readySensor({ ...verdict, sensor: verdict.page.problems }, stopped, display.language)
        : sensorOf(verdict, stopped, display.language);
    const id = `binary_sensor.${base}_ready`;
    return [
      { id, label: "Ready", isMine: false, writePolicy: "none", state: () => state, attributes: () => attributes },
    ];
  }

  function pageState(snapshot: Snapshot, audience: Audience): ReadinessState {
    const { lastTest, offset } = snapshot;
    return {
      core: check.verdict?.core ?? "none",
      readiness: audience === "stranger" ? undefined : check.verdict?.page,
      test: lastTest && { place: lastTest.place, at: isoTime(lastTest.at + offset), running: showsTest(snapshot) },
    };
  }

  return {
    tasks: lastBase === base ? [check.task] : [check.task, formerNotificationsTask(lastBase)],
    start() {
      bus.on("pageFound", notify);
      check.start();
    },
    stop() {
      bus.off("pageFound", notify);
      check.stop();
    },
    entities,
    pageState,
    hasAutomations,
  };
}
