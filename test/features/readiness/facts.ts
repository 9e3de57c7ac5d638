import { ALARM_DEFAULTS } from "../../../src/features/alarms/index.ts";
import { deviceFacts } from "../../../src/features/readiness/logic/devices.ts";
import { judge } from "../../../src/features/readiness/logic/judge.ts";
import { surveyAutomations } from "../../../src/features/readiness/logic/survey.ts";
import { play } from "../../support/play.ts";

export const HEALTHY = { blind: false, starting: false, sources: {} };
export const placesOf = (options) => play(options).monitor().snapshot.places;
export const alarm = (fields) => ({ ...ALARM_DEFAULTS, id: "option:1", ...fields });
export const speaker = (state = "idle") =>
  new Map([["media_player.a", { state, attributes: { supported_features: 512 } }]]);

/** A home with one speaker, where all is well. It serves both as the add-on's own facts and as Core's. */
export function facts({
  places = placesOf({}),
  alarms = [alarm({ speakers: ["media_player.a"] })],
  states = speaker(),
  evidence = {},
  automations = [],
  channels = { base: "red_alert", firesEvent: true, topic: "home/red_alert/event" },
  ...more
} = {}) {
  const household = { states, notifyActions: new Set(), phones: [], voices: new Map(), integrations: new Map() };
  return {
    ...{ places, health: HEALTHY, badOptions: [], lostEntities: [], canSave: true },
    alarms,
    devices: deviceFacts({ all: alarms, evidence: (id) => evidence[id] ?? {} }, household, "en"),
    survey: surveyAutomations(automations, places, channels, []),
    clipsNotServed: false,
    silent: new Set(),
    ...more,
  };
}

export function judged(more) {
  const all = facts(more);
  return judge(all, all, new Set());
}
