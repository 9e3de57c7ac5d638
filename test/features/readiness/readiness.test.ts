import { describe, expect, test } from "vitest";
import { readAutomation } from "../../../src/features/readiness/logic/automation.ts";
import { readySensor } from "../../../src/features/readiness/logic/sensor.ts";
import { SteadyVerdict } from "../../../src/features/readiness/logic/verdict.ts";
import { openMemory } from "../../../src/features/readiness/saved.ts";
import { SavedParts } from "../../../src/storage/saved-parts.ts";
import { AWAY } from "../../support/messages.ts";
import { testLog } from "../../support/play.ts";
import { alarm, facts, HEALTHY, judged, placesOf, speaker } from "./facts.ts";

const checksOf = (problems) => problems?.map(({ check }) => check);
const textsOf = (more) => judged(more).problems.map(({ text }) => text.en);

describe("a user's own automation", () => {
  const places = placesOf({ places: [{ name: "Parents", city_names: [AWAY] }] });
  const event = (event_type, event_data) => ({ platform: "event", event_type, event_data });
  const state = (entity_id, to) => ({ trigger: "state", entity_id, to });
  const BOTH = ["home", "Parents"];
  const heardIn = (config, more) => {
    const ids = new Map([["0a1b", "binary_sensor.red_alert_city"]]);
    const automations = [readAutomation("automation.a", { action: [{ delay: 1 }], ...config }, ids)];
    const { reach } = judged({ places, alarms: [], automations, ...more });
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
    [event("red_alert_city_event", { phase: "alert", threat: "rockets", is_test: false }), BOTH],
    [event("red_alert_city_event", { reason: "all_clear" }), []],
    [event("red_alert_city_event", { phase: "pre_alert" }), []],
    [event("red_alert_city_event", { instruction: "get_ready" }), []],
    [event("red_alert_city_event", { threat: "earthquake" }), []],
    [event("red_alert_event", { is_test: true }), []],
    [event("red_alert_event", { category: 10 }), []],
    [event("red_alert_event", { title: "האירוע הסתיים" }), []],
    [{ ...state("binary_sensor.red_alert_city"), from: "on" }, []],
    [{ ...state("sensor.red_alert_status", "alert"), from: "pre_alert" }, []],
    [{ ...state("sensor.red_alert_status"), not_to: ["alert"] }, []],
    [{ ...state("sensor.red_alert_status"), from: "ok", not_to: "unknown" }, ["home"]],
    [{ trigger: "device", entity_id: "0a1b", type: "turned_off" }, []],
    [{ trigger: "template", value_template: "{{ states('sensor.red_alert_status') == 'ok' }}" }, []],
  ])("with the trigger %j hears %j", (trigger, expected) => expect(heardIn({ trigger })).toEqual(expected));

  test("hears only the places that its conditions may let through", () => {
    const heard = (type, condition) => heardIn({ triggers: [event(type)], conditions: [condition] });
    expect(heard("red_alert_city_event", "{{ trigger.event.data.place == 'Parents' }}")).toEqual(["Parents"]);
    expect(heard("red_alert_city_event", '{{ trigger.event.data.place == "Parents" }}')).toEqual(["Parents"]);
    expect(heard("red_alert_city_event", "{{ trigger.event.data.place == 'Parents in law' }}")).toEqual([]);
    expect(heard("red_alert_event", "{{ 'חולון' in trigger.event.data.cities }}")).toEqual(["home"]);
    expect(heard("red_alert_event", `{{ '${AWAY}' in trigger.event.data.cities }}`)).toContain("Parents");
  });

  const is = (field, value) => `{{ trigger.event.data.${field} == '${value}' }}`;
  test.each([
    [is("type", "alert"), true],
    [is("type", "all_clear"), false],
    [`{{ trigger.event.data["phase"] != "alert" }}`, false],
    ["{{ trigger.event.data.get('phase') in ['pre_alert', 'all_clear'] }}", false],
    ["{{ trigger.event.data.phase in ['pre_alert', 'alert'] and not trigger.event.data.is_test }}", true],
    ["{{ trigger.event.data.threat not in ['rockets'] }}", false],
    ["{{ 'הסתיים' in trigger.event.data.title }}", false],
    ["{{ trigger.event.data.type == 'all_clear' and is_state('person.a', 'home') }}", false],
    ["{{ trigger.event.data.type == 'all_clear' or is_state('person.a', 'home') }}", true],
    ["{{ not (trigger.event.data.type == 'all_clear' and true) }}", true],
    ["{{ trigger.event.data.type == 'all_clear' if night else true }}", true],
    ["{{ trigger.event.data.type | upper == 'ALERT' }}", true],
    [{ condition: "template", value_template: is("type", "pre_alert") }, false],
    [{ condition: "template", value_template: is("type", "pre_alert"), enabled: false }, true],
    [{ condition: "not", conditions: [is("type", "alert")] }, false],
    [{ or: [is("type", "pre_alert"), is("type", "alert")] }, true],
    [{ or: [is("type", "pre_alert"), is("type", "notice")] }, false],
    [{ condition: "state", entity_id: "sensor.red_alert_status", state: "ok" }, true],
    [{ condition: "time", after: "22:00" }, true],
  ])("with the condition %j counts: %s", (condition, counts) => {
    const config = { triggers: [event("red_alert_city_event")], conditions: [condition] };
    expect(heardIn(config)).toEqual(counts ? BOTH : []);
  });

  test("counts only if a siren leads to an action", () => {
    const ring = [{ action: "light.turn_on" }];
    const triggers = [state("sensor.red_alert_status", "alert"), state("sensor.red_alert_status", "ok")];
    const counts = (...actions) => heardIn({ triggers, actions }).length > 0;
    const on = (id, sequence = ring) => ({ conditions: [{ condition: "trigger", id }], sequence });
    expect(counts({ choose: [on("1")] })).toBe(false);
    expect(counts({ choose: [on("1"), on("0")] })).toBe(true);
    expect(counts({ choose: [on("1")], default: ring })).toBe(true);
    expect(counts({ choose: [on("0", [])], default: ring })).toBe(false);
    expect(counts({ if: "{{ trigger.to_state.state == 'ok' }}", else: ring })).toBe(true);
    expect(counts({ condition: "state", entity_id: "sensor.red_alert_status", state: "ok" }, ...ring)).toBe(false);
  });

  test("from a blueprint counts only with rockets among its threats", () => {
    const heard = (threats) =>
      heardIn({
        triggers: [event("red_alert_city_event")],
        variables: { place: "home", include_tests: true, threats },
      });
    expect([heard(["rockets"]), heard(["earthquake"])]).toEqual([["home"], []]);
  });

  test.each([
    ["{{ trigger.event.data.type == 'pre_alert' }}", false],
    ["{{ news.threat == 'earthquake' }}", false],
    ["{{ include_tests or not news.is_test }}", true],
  ])("from a blueprint, with the condition %s, counts: %s", (conditions, counts) => {
    const variables = { place: "home", include_tests: true };
    const config = { triggers: [event("red_alert_city_event")], conditions, variables };
    expect(heardIn(config)).toEqual(counts ? ["home"] : []);
    const rung = readAutomation("automation.a", { ...config, variables: { ...variables, rung_by: "x" } }, new Map());
    const alarms = [alarm({ id: rung.id, speakers: ["media_player.a"] })];
    expect(checksOf(judged({ alarms, automations: [rung] }).problems)).toEqual(counts ? [] : ["alarms"]);
  });

  test("does not count if it has no actions, or listens to an output that is off", () => {
    const trigger = [event("red_alert_event"), { platform: "mqtt", topic: "#" }];
    expect(heardIn({ trigger, action: [] })).toEqual([]);
    expect(heardIn({ trigger }, { channels: { base: "red_alert", firesEvent: false } })).toEqual([]);
  });
});

test("someone abroad needs no home, but needs some area", () => {
  const abroad = { city_names: [], auto_home: false };
  const alarms = [alarm({ speakers: ["media_player.a"], place: "parents" })];
  const places = placesOf({ ...abroad, places: [{ name: "Parents", city_names: [AWAY] }] });
  expect(judged({ places, alarms }).problems).toEqual([]);
  expect(checksOf(judged({ places: placesOf(abroad) }).problems)).toEqual(["areas"]);
});

test("an alarm that leaves rockets out is enough only for a place that does too", () => {
  const ringing = (place, threats) => alarm({ speakers: ["media_player.a"], place, threats });
  expect(textsOf({ alarms: [ringing("home", ["earthquake"])] })).toEqual([
    "Nothing will ring for a rocket siren in your areas.",
  ]);
  const places = placesOf({ places: [{ name: "beach", city_names: [AWAY], threats: ["tsunami"] }] });
  expect(textsOf({ places, alarms: [ringing("home"), ringing("beach", ["tsunami"])] })).toEqual([]);
  expect(textsOf({ places, alarms: [ringing("home"), ringing("beach", ["rockets"])] })).toEqual([
    'Nothing will ring for a siren at "beach".',
  ]);
});

test.each([
  [{ canSave: false }, /state cannot be saved/],
  [{ clipsNotServed: true }, /does not serve the speakers' sounds/],
  [{ lostEntities: [{ place: "home", entity: "person.a", cause: "gone" }] }, /person.a, which .* no longer has/],
  [{ lostEntities: [{ place: "home", entity: "person.a", cause: "no_coordinates" }] }, /no coordinates/],
  [{ silent: new Set(["media_player.a"]) }, /no notification for three days/],
])("it is not ready with %o", (more, text) => expect(textsOf(more)).toEqual([expect.stringMatching(text)]));

test("a device that failed is offered a test of its own, with Core's words", () => {
  const evidence = { "media_player.a": { failure: { result: "failed", at: 0, error: "busy {x}" } } };
  const [problem, ...others] = judged({ evidence }).problems;
  expect([problem.testDevice, others]).toEqual(["media_player.a", []]);
  expect(problem.remedy.en).toContain("busy {x}");
});

describe("the verdict", () => {
  const good = facts();
  const gone = facts({ states: speaker("unavailable") });
  const failedAt = (seconds) =>
    facts({ evidence: { "media_player.a": { failure: { result: "failed", at: seconds * 1000 } } } });
  function settled(hasLastWill = false) {
    const verdicts = new SteadyVerdict(undefined, hasLastWill);
    expect(verdicts.next("connecting", good, undefined, 0).sensor).toBeNull();
    expect(verdicts.next("up", good, good, 1000).sensor).toEqual([]);
    const at = (seconds, given) => checksOf(verdicts.next("up", given, given, seconds * 1000).sensor).join();
    return { verdicts, at };
  }

  test("gives a device that worked 30 s to come back, and one that never did no time", () => {
    const { verdicts, at } = settled();
    expect([at(2, gone), at(31, gone)]).toEqual(["", ""]);
    expect(verdicts.deadlines).toContain(32_000);
    expect([at(32, gone), at(33, gone), at(34, good)]).toEqual(["devices", "devices", ""]);
    expect(checksOf(new SteadyVerdict(undefined, false).next("up", gone, gone, 0).sensor)).toEqual(["devices"]);
  });

  test("gives a failed call 10 s, however often it is tried, and none if it failed before a restart", () => {
    const { at } = settled();
    expect([at(2, failedAt(2)), at(4, good), at(5, failedAt(5)), at(14, failedAt(14))]).toEqual(["", "", "", ""]);
    expect([at(15, failedAt(15)), at(16, failedAt(16))]).toEqual(["devices", "devices"]);
    expect(settled().at(60, failedAt(2))).toBe("devices");
  });

  test("shows a lost Core on the page at once, and on the sensor only through a broker, after minutes", () => {
    const lostFor = (time, hasLastWill) => {
      const { verdicts } = settled(hasLastWill);
      verdicts.next("down", good, undefined, 2000);
      return verdicts.next("down", good, undefined, 2000 + time);
    };
    const lost = lostFor(3_600_000, false);
    expect([checksOf(lost.page.problems), lost.sensor]).toEqual([["core"], []]);
    expect(lostFor(100_000, true).sensor).toEqual([]);
    expect(checksOf(lostFor(200_000, true).sensor)).toEqual(["core"]);
  });

  test("is not `on` before the feed has answered", () => {
    const starting = facts({ health: { ...HEALTHY, starting: true } });
    expect(new SteadyVerdict(undefined, false).next("up", starting, starting, 0).sensor).toBeNull();
  });
});

test("the sensor's proofs fit Core's limit, the phones' first", () => {
  const confirmedAt = "2026-01-01T10:00:00.000+02:00";
  const lights = Array.from({ length: 500 }, (_, n) => ({ id: `light.n${n}`, kind: "light", confirmedAt }));
  const devices = [...lights, { id: "notify.a", kind: "phone", confirmedAt }, { id: "notify.b", kind: "phone" }];
  const { attributes } = readySensor({ sensor: [] }, devices, false, "en");
  expect(Object.keys(attributes.confirmed).slice(0, 2)).toEqual(["notify.a", "light.n0"]);
  expect(JSON.stringify(attributes).length).toBeLessThan(16_384);
});

test("the check that 1.1.0 saved opens whole", () => {
  const words = { he: "א", en: "a", ru: "а", ar: "ا" };
  const last = { options: "abc", problems: [{ check: "alarms", text: words, remedy: words }], working: ["light.a"] };
  const readiness = { last, formerNames: ["old"] };
  expect(openMemory(new SavedParts({ readiness }, testLog(), () => undefined)).value).toEqual(readiness);
});
