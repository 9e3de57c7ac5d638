import { expect, onTestFinished, test } from "vitest";
import { Alarms } from "../../../src/features/alarms/alarms.ts";
import { ALARM_DEFAULTS } from "../../../src/features/alarms/logic/alarm.ts";
import { Refused } from "../../../src/home-assistant/refused.ts";
import { parseOptions } from "../../../src/options/schema.ts";
import { SavedParts } from "../../../src/storage/saved-parts.ts";
import { HOME, preAlert, siren } from "../../support/messages.ts";
import { outlines, play, someAreas, testLog } from "../../support/play.ts";
import { until } from "../../support/wait.ts";

const alarm = (fields) => ({ ...ALARM_DEFAULTS, id: "automation.a", ...fields });
const STATES = {
  light: { s: "off", a: { supported_color_modes: ["rgb"] } },
  media_player: { s: "idle", a: { supported_features: 4 | 512 | 4096, volume_level: 0.1 } },
};

/** A connection that has every device, and keeps the calls. One whose id ends in "hangs" never answers a sound. */
function fakeSession(calls, listeners) {
  const replies = { get_services: { notify: { mobile_app_dana: {}, strict: {} } }, get_config: {} };
  return {
    isOpen: true,
    onClose: () => undefined,
    ping: async () => undefined,
    ask: async () => undefined,
    call: async ({ type }) => replies[type] ?? [],
    async subscribe({ entity_ids, event_type }, listener) {
      listeners[event_type] = listener;
      const known = entity_ids?.filter((id) => !id.startsWith("notify."));
      if (known) listener({ a: Object.fromEntries(known.map((id) => [id, STATES[id.split(".")[0]]])) });
    },
    service(domain, service, data) {
      calls.push({ action: `${domain}.${service}`, ...data });
      if (service === "strict" && data.data) return Promise.reject(new Refused("no", { cause: "invalid_format" }));
      const hangs = data.entity_id?.endsWith("hangs") && service !== "media_stop";
      return hangs ? new Promise(() => undefined) : Promise.resolve();
    },
  };
}

/** The alarms on the program's virtual clock. Only their own pauses take real time. */
async function connected(...supplied) {
  const p = play({ language: "en" }, { attributes: false });
  const [calls, listeners, monitor, log] = [[], {}, p.monitor(), testLog()];
  const session = fakeSession(calls, listeners);
  const context = {
    log,
    outlines,
    options: parseOptions({ language: "en" }, console.warn),
    saved: new SavedParts({}, log, () => undefined),
    core: { session },
    places: { all: monitor.snapshot.places },
    clock: { offset: 0, timeOfDay: () => monitor.snapshot.now },
    health: { unseenFor: () => 0 },
    snapshot: () => monitor.snapshot,
    refresh: () => undefined,
  };
  const alarms = new Alarms(context, {
    clip: ({ tone }) => ({ path: tone, seconds: 3 }),
    speechOptions: () => undefined,
    mapUrl: () => undefined,
  });
  monitor.deps.emit = (update) => alarms.onUpdate(update);
  alarms.supply(supplied);
  for (const task of alarms.tasks) void task.run(session, {});
  alarms.start();
  onTestFinished(() => alarms.stop());
  await until(() => alarms.household);
  const press = () => listeners.mobile_app_notification_action({ data: calls[0].data.actions[0] });
  return { p, context, alarms, calls, log, press, actions: () => calls.map(({ action }) => action) };
}

test("in a barrage, every device's first call has left before the update is handed on, though six hang", async () => {
  const ids = (domain) => Array.from({ length: 10 }, (_, n) => `${domain}.d${n}${n < 3 ? "_hangs" : ""}`);
  const h = await connected(alarm({ speakers: ids("media_player"), lights: ids("light") }));
  h.p.live(0, siren([...someAreas(855), HOME]));
  expect(h.calls.map(({ entity_id }) => entity_id)).toEqual([...ids("media_player"), ...ids("light")]);
  await until(() => h.actions().filter((action) => action === "media_player.play_media").length === 10, "each tone");
});

test("a siren stops a speaker that has yet to answer the pre-alert's call", async () => {
  const h = await connected(alarm({ speakers: ["media_player.hangs"], volume: 0 }));
  h.p.live(0, preAlert([HOME])).live(1, siren([HOME]));
  await until(() => h.calls.length === 3);
  expect(h.calls.map(({ media_content_id, action }) => media_content_id ?? action)).toEqual([
    "pre-alert",
    "media_player.media_stop",
    "siren",
  ]);
});

test("an alarm that is supplied just after a siren rings for it, and one that has rung does not begin again", async () => {
  const h = await connected();
  h.p.live(0, siren([HOME])).at(5);
  h.alarms.supply([alarm({ phones: ["notify.mobile_app_dana"] })]);
  await until(() => h.calls.length > 0);
  h.alarms.supply([alarm({ phones: ["notify.mobile_app_dana"], lights: ["light.a"] })]);
  await until(() => h.calls.length > 1);
  expect(h.actions()).toEqual(["notify.mobile_app_dana", "light.turn_on"]);
});

test("conditions are judged once, and only a plain no keeps an alarm silent", async () => {
  const verdicts = {
    no: async () => false,
    broken: () => Promise.reject(new Error("no")),
    mute: () => new Promise(() => undefined),
  };
  const h = await connected(
    alarm({ id: "plain", lights: ["light.plain"] }),
    ...Object.keys(verdicts).map((id) => alarm({ id, lights: [`light.${id}`], hasConditions: true })),
  );
  const asked = [];
  h.alarms.judgeConditionsWith(({ id }) => asked.push(id) && verdicts[id]());
  h.p.live(0, siren([HOME]));
  expect([asked, h.calls.length]).toEqual([["no", "broken", "mute"], 1]);
  await until(() => h.calls.length === 3);
  expect([asked.length, h.calls.map(({ entity_id }) => entity_id)]).toEqual([
    3,
    ["light.plain", "light.broken", "light.mute"],
  ]);
});

test("a notify action that refuses the phones' fields gets the title and the sentence", async () => {
  const h = await connected(alarm({ phones: ["notify.strict"] }));
  h.p.live(0, siren([HOME]));
  expect(await until(() => h.calls[1])).toEqual({
    action: "notify.strict",
    title: "Rocket and missile fire",
    message: h.calls[0].message,
  });
});

test("a quiet push waits for the siren's answer, which confirms the phone and is logged with no name", async () => {
  const h = await connected(alarm({ phones: ["notify.mobile_app_dana"] }));
  h.p.live(0, siren([HOME]));
  const sent = h.alarms.sendQuietly("notify.mobile_app_dana", { message: "later" });
  await until(() => h.alarms.report.outcomes.length > 0);
  expect(h.calls).toHaveLength(1);
  h.press();
  expect([await sent, h.calls[1].message]).toEqual(["ok", "later"]);
  await until(() => h.alarms.report.answers.length > 0);
  expect([h.alarms.report.outcomes[0].confirmed, h.alarms.evidence("notify.mobile_app_dana").confirmedAt > 0]).toEqual([
    true,
    true,
  ]);
  expect(h.log.lines.filter((line) => /answered/.test(line))).toEqual([expect.not.stringContaining("dana")]);
});

test("a test of devices is refused in a real alert, and for a place that does not exist", async () => {
  const h = await connected();
  expect(h.alarms.test(alarm({ place: "nowhere" })).error).toMatch(/no place called "nowhere"/);
  h.p.live(0, siren([HOME]));
  expect(h.alarms.test(alarm({ lights: ["light.a"] })).error).toMatch(/real alert/);
});

test("the log has no line for a place that follows someone", async () => {
  const h = await connected(alarm({ lights: ["light.a"] }));
  h.context.places.all = [{ name: "home", entity: "person.dana" }];
  h.p.live(0, siren([HOME]));
  await until(() => h.alarms.report.outcomes.length > 0);
  expect(h.log.lines).toEqual([]);
});
