import { lastResult, unique } from "../../base/collections.ts";
import { shortHash } from "../../base/hash.ts";
import { isoTime } from "../../base/time.ts";
import { isAnyRaised } from "../../engine/place-status.ts";
import type { EntityView } from "../../home-assistant/entity.ts";
import { type Snapshot, showsTest } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import { alarmsFeature } from "../alarms/index.ts";
import type { Audience, Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { sensorsFeature } from "../sensors/index.ts";
import type { ReadinessState } from "./contract.ts";
import { formerNotificationsTask } from "./former-notifications.ts";
import { notReadyNote } from "./logic/problems.ts";
import { readySensor } from "./logic/sensor.ts";
import { withSetUpLink } from "./logic/set-up-link.ts";
import { PhoneMessages } from "./phone-messages.ts";
import { ReadinessCheck } from "./readiness-check.ts";
import { receiptsTask } from "./receipts.ts";
import { openMemory } from "./saved.ts";

interface Readiness extends Feature {
  /** Some automation acts on a siren. */
  hasAutomations(): boolean;
}

/** `binary_sensor.<name>_ready`: would a rocket siren reach anyone? */
export const readinessFeature: FeatureDefinition<Readiness> = {
  name: "readiness",
  restartsOn: ["city_names", "auto_home", "places", "alarms", "language"],
  create,
};

function create(context: FeatureContext, previous?: Readiness): Readiness {
  const { options, core, bus, clock, get } = context;
  const memory = openMemory(context.saved);
  const { sensor_name: base, language } = options;
  const lastBase = get(sensorsFeature)?.cleanup.lastBase ?? base;
  const formerNames = unique([...memory.value.formerNames, lastBase]).filter((name) => name !== base);
  memory.set("formerNames", formerNames);
  // A check that was made under other options says nothing of these.
  const { city_names, auto_home, places, alarms: configured, event, mqtt } = options;
  const hash = shortHash(JSON.stringify([base, city_names, auto_home, places, configured, event, mqtt]), 16);
  // Straight after a save on the page, it is still shown for the second that the new check takes, or the sensor would blip.
  const isLastShown = memory.value.last?.options === hash || previous !== undefined;
  const alarms = get(alarmsFeature)?.alarms;

  const messages = new PhoneMessages({
    base,
    language,
    memory,
    send: async (phone, push) => alarms?.sendQuietly(phone, push) ?? "unavailable",
  });
  const check = new ReadinessCheck({
    context,
    alarms,
    memory,
    messages,
    saved: isLastShown ? memory.value.last : undefined,
    onChange(last) {
      context.refresh();
      if (!last) return;
      memory.set("last", { ...last, options: hash });
      notify();
    },
  });
  const sensorOf = lastResult(readySensor);
  let probedUnder = options;

  function hasAutomations(): boolean {
    return check.verdict?.page.reach.some(({ automations }) => automations.length > 0) ?? false;
  }

  function notify(): void {
    const { last } = memory.value;
    if (!check.verdict?.sensor || !last) return;
    const note = notReadyNote(last.problems);
    const nothingRings = !alarms?.all.length && !hasAutomations();
    core?.notifications.set("ready", note && withSetUpLink(note, context.pageUrl, nothingRings));
  }

  function onUpdate({ snapshot }: Update): void {
    // Every save replaces the options, even one that restarts nothing.
    if (probedUnder !== context.options) messages.probeAllAgain();
    probedUnder = context.options;
    messages.noteAlert(showsTest(snapshot) || isAnyRaised(snapshot.real, snapshot.places), clock.timeOfDay());
    check.request();
  }

  function entities({ stopped, display }: Snapshot, audience: Audience): EntityView[] {
    const { verdict, devices } = check;
    if (!verdict || audience === "stranger") return [];
    // The sensor in Home Assistant cannot say that Home Assistant is down. The page's copy of it can.
    const { state, attributes } =
      audience === "page"
        ? readySensor({ ...verdict, sensor: verdict.page.problems }, devices, stopped, display.language)
        : sensorOf(verdict, devices, stopped, display.language);
    const id = `binary_sensor.${base}_ready`;
    return [
      { id, label: "Ready", isMine: false, writePolicy: "none", state: () => state, attributes: () => attributes },
    ];
  }

  function pageState(snapshot: Snapshot, audience: Audience): ReadinessState {
    const { lastTest, offset } = snapshot;
    const { verdict, devices } = check;
    return {
      core: verdict?.core ?? "none",
      readiness: verdict && audience !== "stranger" ? { ...verdict.page, devices } : undefined,
      test: lastTest && { place: lastTest.place, at: isoTime(lastTest.at + offset), running: showsTest(snapshot) },
    };
  }

  return {
    tasks: [
      receiptsTask(base, (phone) => check.devices.some(({ id }) => id === phone) && alarms?.confirm(phone)),
      check.task,
      ...(lastBase === base ? [] : [formerNotificationsTask(lastBase)]),
    ],
    start() {
      bus.on("pageFound", notify);
      // Hebrew is the default, so before set-up it says nothing of the reader.
      core?.notifications.addCoreLanguage(language === "he" && configured.length === 0);
      check.start();
    },
    onUpdate,
    stop() {
      bus.off("pageFound", notify);
      check.stop();
      messages.stop();
    },
    entities,
    pageState,
    hasAutomations,
  };
}
