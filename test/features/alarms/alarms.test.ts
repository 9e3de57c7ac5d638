import { expect, onTestFinished, test } from "vitest";
import { Alarms } from "../../../src/features/alarms/alarms.ts";
import { ALARM_DEFAULTS } from "../../../src/features/alarms/logic/alarm.ts";
import { blankAlarmMemory } from "../../../src/features/alarms/saved.ts";
import { Explanation } from "../../../src/features/explain/logic/explanation.ts";
import { Refused } from "../../../src/home-assistant/refused.ts";
import { pageViewer } from "../../../src/web/page-state.ts";
import { allClear, HOME, preAlert, siren } from "../../support/messages.ts";
import { play, someAreas, testLog } from "../../support/play.ts";
import { until } from "../../support/wait.ts";

const alarm = (fields) => ({ ...ALARM_DEFAULTS, id: "automation.a", ...fields });
const STATES = {
  light: { s: "off", a: { supported_color_modes: ["rgb"] } },
  media_player: { s: "idle", a: { supported_features: 4 | 512, volume_level: 0.1 } },
};

/** A connection that has every device, and keeps the calls. One whose id ends in "hangs" never answers. */
function fakeSession(calls, listeners) {
  return {
    isOpen: true,
    onClose: () => undefined,
    ping: async () => undefined,
    ask: async () => undefined,
    call: async ({ type }) => (type === "get_services" ? { notify: { family: {}, strict: {} } } : []),
    async subscribe({ entity_ids, event_type }, listener) {
      listeners[event_type] = listener;
      const known = entity_ids?.filter((id) => !id.startsWith("notify."));
      if (known) listener({ a: Object.fromEntries(known.map((id) => [id, STATES[id.split(".")[0]]])) });
    },
    service(domain, service, data) {
      calls.push({ action: `${domain}.${service}`, ...data });
      if (service === "strict" && data.data) return Promise.reject(new Refused("no", { cause: "invalid_format" }));
      return data.entity_id?.endsWith("hangs") ? new Promise(() => undefined) : Promise.resolve();
    },
  };
}

/** The alarms on the program's virtual clock. Only their own pauses take real time. */
async function connected(configured = []) {
  const p = play({ language: "en" }, { attributes: false });
  const [calls, listeners, memory, monitor] = [[], {}, blankAlarmMemory(), p.monitor()];
  const alarms = new Alarms({
    base: "red_alert",
    language: "en",
    timings: monitor.deps.timings,
    log: testLog(),
    configured,
    memory,
    snapshot: () => monitor.snapshot,
    blindFor: () => 0,
    requestSave: () => undefined,
    onReport: (report) => monitor.set({ alarms: report }),
  });
  monitor.deps.emit = (update) => alarms.publish(update);
  const session = fakeSession(calls, listeners);
  alarms.useLink({ session, addTasks: (...tasks) => tasks.map((task) => task.run(session, {})) });
  alarms.start();
  onTestFinished(() => alarms.stop());
  await until(() => alarms.household);
  return { p, alarms, calls, listeners, memory, actions: () => calls.map(({ action }) => action) };
}

test("in a barrage, every device's first call has left before the update is handed on, though six hang", async () => {
  const ids = (domain) => Array.from({ length: 10 }, (_, n) => `${domain}.d${n}${n < 3 ? "_hangs" : ""}`);
  const h = await connected([alarm({ speakers: ids("media_player"), lights: ids("light") })]);
  h.p.live(0, siren([...someAreas(855), HOME]));
  expect(h.calls.map(({ entity_id }) => entity_id)).toEqual([...ids("media_player"), ...ids("light")]);
  await until(() => h.actions().filter((action) => action === "media_player.play_media").length === 10, "each tone");
});

test("an alarm that is supplied just after a siren rings for it once, and is saved", async () => {
  const h = await connected();
  h.p.live(0, siren([HOME])).at(5);
  h.alarms.supply([alarm({ phones: ["notify.family"] })]);
  await until(() => h.calls.length > 0);
  h.alarms.supply([alarm({ phones: ["notify.family"], lights: ["light.a"] })]);
  await until(() => h.calls.length > 1);
  expect(h.actions().filter((action) => action.startsWith("notify"))).toEqual(["notify.family"]);
  expect(h.memory.supplied).toMatchObject([{ lights: ["light.a"] }]);
});

test("lights with a hold are put back while the alert stands, and a volume of 0 is left alone", async () => {
  const h = await connected([alarm({ lights: ["light.a"], holdMinutes: 1, speakers: ["media_player.a"], volume: 0 })]);
  h.p.live(0, preAlert([HOME])).at(61);
  await until(() => h.actions().includes("light.turn_off"));
  expect(h.actions().sort()).toEqual(["light.turn_off", "light.turn_on", "media_player.play_media"]);
});

test("a notify action that refuses the phones' fields gets the title and the sentence", async () => {
  const h = await connected([alarm({ phones: ["notify.strict"] })]);
  h.p.live(0, siren([HOME]));
  expect(await until(() => h.calls[1])).toEqual({
    action: "notify.strict",
    title: "Rocket and missile fire",
    message: h.calls[0].message,
  });
});

test("a test of one alarm rings it alone, changes no status, puts it back, and is refused in a real alert", async () => {
  const h = await connected([alarm({ id: "option:1", lights: ["light.other"] })]);
  const solo = alarm({ phones: ["notify.family"], lights: ["light.a"], flashes: 0, tests: false });
  expect(h.alarms.test(solo)).toEqual({ ok: true });
  await until(() => h.calls.length === 2);
  expect(h.p.monitor().snapshot.isTest).toBe(false);
  h.p.at(20);
  await until(() => h.actions().includes("light.turn_off"));
  expect(h.calls.map(({ title, entity_id }) => title ?? entity_id)).toEqual([
    "Test: Rocket and missile fire",
    "light.a",
    "Test: All clear",
    "light.a",
  ]);
  expect(h.alarms.outcomes.map(({ is_test }) => is_test)).not.toContain(false);
  h.p.live(30, siren([HOME]));
  expect(h.alarms.test(solo).ok).toBe(false);
});

test("answers and outcomes are on the page and not on the read-only one, and answers go with the alert", async () => {
  const h = await connected([alarm({ phones: ["notify.family"] })]);
  const page = (read_only) => pageViewer({ read_only })(h.p.monitor().snapshot, []);
  h.p.live(0, siren([HOME]));
  const press = () => h.listeners.mobile_app_notification_action({ data: h.calls[0].data.actions[0] });
  press();
  press();
  await until(() => page(false).answers.length > 0);
  expect(page(false)).toMatchObject({ answers: [{ name: "notify.family" }], outcomes: [{ result: "ok" }] });
  expect(JSON.stringify(page(true))).not.toContain("notify.family");
  h.p.live(300, allClear([HOME]));
  await until(() => page(false).answers.length === 0);
});

test("an explained replay names the devices that would have rung", () => {
  const explanation = new Explanation([alarm({ phones: ["notify.family"], lights: ["light.a"] })]);
  const { updates } = play()
    .live(0, siren([HOME]))
    .live(300, allClear([HOME]));
  expect(updates.flatMap((update) => explanation.linesFor(update)).filter((line) => line.includes("WOULD"))).toEqual([
    "2026-03-10 14:00:00 home: WOULD RING siren on notify.family, light.a.",
    "2026-03-10 14:05:00 home: WOULD RING all_clear on notify.family.",
  ]);
});
