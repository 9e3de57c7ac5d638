import { describe, expect, test } from "vitest";
import { ALARM_DEFAULTS } from "../../../src/features/alarms/logic/alarm.ts";
import { readAutomation } from "../../../src/features/readiness/logic/automation.ts";
import { judge } from "../../../src/features/readiness/logic/judge.ts";
import { SteadyVerdict } from "../../../src/features/readiness/logic/verdict.ts";
import { isOutdated, testReport } from "../../../www/page/test-summary.ts";
import { AWAY } from "../../support/messages.ts";
import { play } from "../../support/play.ts";

const placesOf = (options) => play(options).monitor().snapshot.places;
const HEALTHY = { blind: false, starting: false, sources: {} };
const speaker = (state = "idle") => new Map([["media_player.a", { state, attributes: { supported_features: 512 } }]]);
const facts = (more = {}) => ({
  places: placesOf({}),
  health: HEALTHY,
  badOptions: [],
  language: "en",
  channels: { base: "red_alert", firesEvent: true, topic: "home/red_alert/event" },
  alarms: [{ ...ALARM_DEFAULTS, id: "option:1", speakers: ["media_player.a"] }],
  household: { states: speaker(), notifyActions: new Set(), phones: [], voices: new Map() },
  automations: [],
  formerNames: [],
  excused: new Set(),
  ...more,
});
const checksOf = (problems) => problems?.map(({ check }) => check);

describe("a user's own automation", () => {
  const places = placesOf({ places: [{ name: "Parents", city_names: [AWAY] }] });
  const event = (event_type, event_data) => ({ platform: "event", event_type, event_data });
  const state = (entity_id, to) => ({ trigger: "state", entity_id, to });
  const BOTH = ["home", "Parents"];
  const heardIn = (config, more) => {
    const ids = new Map([["0a1b", "binary_sensor.red_alert_city"]]);
    const automations = [readAutomation("automation.a", { action: [{ delay: 1 }], ...config }, ids)];
    const { reach } = judge(facts({ places, alarms: [], automations, ...more }));
    return reach.filter((one) => one.automations.length > 0).map(({ place }) => place);
  };

  test.each([
    [event("red_alert_event"), BOTH],
    [event(["other", "red_alert_city_event"]), BOTH],
    [event("red_alert_city_event", { place: "Parents" }), ["Parents"]],
    [event("red_alert_city_event", { place: "parents" }), []],
    [event("red_alert_city_event", { type: "all_clear" }), []],
    [{ ...event("red_alert_event"), enabled: false }, []],
    [{ triggers: [state("binary_sensor.red_alert_city", "on")] }, ["home"]],
    [state("binary_sensor.red_alert_city", "off"), []],
    [state(["binary_sensor.red_alert_feed", "binary_sensor.red_alert_city_pre_alert"]), []],
    [state("sensor.red_alert_parents_status", ["pre_alert", "alert"]), ["Parents"]],
    [state("sensor.red_alert_status", "ok"), []],
    [state("binary_sensor.red_alert"), BOTH],
    [{ trigger: "device", entity_id: "0a1b", type: "turned_on" }, ["home"]],
    [{ trigger: "template", value_template: "{{ is_state('binary_sensor.red_alert_city', 'on') }}" }, ["home"]],
    [{ platform: "mqtt", topic: "home/+/event" }, BOTH],
    [{ platform: "mqtt", topic: "home/#" }, BOTH],
    [{ platform: "mqtt", topic: "home/red_alert" }, []],
  ])("with the trigger %j hears %j", (trigger, expected) => expect(heardIn({ trigger })).toEqual(expected));

  test("hears only the places that its conditions may let through", () => {
    const heard = (type, condition) => heardIn({ triggers: [event(type)], conditions: [condition] });
    expect(heard("red_alert_city_event", "{{ trigger.event.data.place == 'Parents' }}")).toEqual(["Parents"]);
    expect(heard("red_alert_event", "{{ 'חולון' in trigger.event.data.cities }}")).toEqual(["home"]);
    expect(heard("red_alert_event", `{{ '${AWAY}' in trigger.event.data.cities }}`)).toContain("Parents");
  });

  test("does not count if it has no actions, or listens to an output that is off", () => {
    const trigger = [event("red_alert_event"), { platform: "mqtt", topic: "#" }];
    expect(heardIn({ trigger, action: [] })).toEqual([]);
    expect(heardIn({ trigger }, { channels: { base: "red_alert", firesEvent: false } })).toEqual([]);
  });
});

test("someone abroad needs no home, but needs some area", () => {
  const abroad = { city_names: [], auto_home: false };
  const alarms = [{ ...facts().alarms[0], place: "parents" }];
  const places = placesOf({ ...abroad, places: [{ name: "Parents", city_names: [AWAY] }] });
  expect(judge(facts({ places, alarms })).problems).toEqual([]);
  expect(checksOf(judge(facts({ places: placesOf(abroad) })).problems)).toEqual(["areas"]);
});

describe("the verdict", () => {
  const good = facts();
  const gone = facts({ household: { ...good.household, states: speaker("unavailable") } });
  const settled = (hasLastWill = false) => {
    const verdicts = new SteadyVerdict(undefined, hasLastWill, 0);
    expect(verdicts.next("connecting", good, undefined, 0).sensor).toBeNull();
    expect(verdicts.next("up", good, good, 1000).sensor).toEqual([]);
    return verdicts;
  };

  test("gives a device that worked 30 s to come back, and one that never did no time", () => {
    const verdicts = settled();
    const at = (seconds, given) => checksOf(verdicts.next("up", given, given, seconds * 1000).sensor);
    expect([at(2, gone), at(31, gone), at(32, gone), at(33, gone), at(34, good)]).toEqual([
      [],
      [],
      ["devices"],
      ["devices"],
      [],
    ]);
    expect(checksOf(new SteadyVerdict(undefined, false, 0).next("up", gone, gone, 0).sensor)).toEqual(["devices"]);
  });

  test("shows a lost Core on the page at once, and on the sensor only through a broker, after minutes", () => {
    const lost = settled().next("down", good, undefined, 3_600_000);
    expect([checksOf(lost.page.problems), lost.sensor]).toEqual([["core"], []]);
    expect(settled(true).next("down", good, undefined, 100_000).sensor).toEqual([]);
    expect(checksOf(settled(true).next("down", good, undefined, 200_000).sensor)).toEqual(["core"]);
  });

  test("is not `on` before the feed has answered", () => {
    const starting = facts({ health: { ...HEALTHY, starting: true } });
    expect(new SteadyVerdict(undefined, false, 0).next("up", starting, starting, 0).sensor).toBeNull();
  });
});

describe("the test's report", () => {
  const at = "2026-01-01T10:00:00+02:00";
  const outcome = (device, result, more) => ({
    device,
    result,
    kind: "phone",
    at,
    place: "home",
    is_test: true,
    ...more,
  });
  const summary = ({ core = "up", devices = ["a", "b"], automations = [], outcomes = [], now = at }) => {
    const reach = [{ place: "home", automations, devices: devices.map((id) => ({ id, name: id, kind: "phone" })) }];
    return testReport({ core, now, test: { place: "home", at }, readiness: { reach }, outcomes }, false).summary;
  };
  const later = "2026-01-01T10:00:30+02:00";

  test("goes after half an hour, or once a real alert has rung", () => {
    const state = { test: { at, running: false }, now: later, outcomes: [outcome("a", "ok")] };
    expect(isOutdated(state)).toBe(false);
    expect(isOutdated({ ...state, now: "2026-01-01T10:31:00+02:00" })).toBe(true);
    expect(isOutdated({ ...state, outcomes: [outcome("a", "ok", { is_test: false, at: later })] })).toBe(true);
  });

  test.each([
    ["no_core", { core: "down" }],
    ["no_core", { core: "none", devices: [] }],
    ["no_alarm", { devices: [] }],
    ["automations_only", { devices: [], automations: ["mine"] }],
    ["waiting", { outcomes: [outcome("a", "ok")] }],
    ["none_rang", { now: later }],
    ["none_rang", { now: later, outcomes: [outcome("a", "ok", { at: "2026-01-01T09:59:00+02:00" })] }],
    ["none_rang", { outcomes: [outcome("a", "missing"), outcome("b", "timeout")] }],
    ["some_failed", { now: later, outcomes: [outcome("a", "ok")] }],
    ["some_failed", { outcomes: [outcome("a", "ok"), outcome("b", "ok"), outcome("b", "failed")] }],
    ["all_sent", { outcomes: [outcome("a", "ok"), outcome("b", "ok")] }],
  ])("says %s for %j", (expected, given) => expect(summary(given)).toBe(expected));
});
