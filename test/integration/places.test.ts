import { expect, onTestFinished, test } from "vitest";
import { rest, stateOf, untilState } from "../support/core.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { coreRig, listenToCore, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const AT = {
  holon: { latitude: 32.0158, longitude: 34.7874 },
  eilat: { latitude: 29.5577, longitude: 34.9519 },
  haifa: { latitude: 32.794, longitude: 34.9896 },
  paris: { latitude: 48.85, longitude: 2.35 },
};

test("with nothing set, home follows Core's position and says so once", async () => {
  const core = await listenToCore();
  const { latitude, longitude } = await core.send({ type: "get_config" });
  const moveHome = (position) => rest("services/homeassistant/set_location", position);
  onTestFinished(() => moveHome({ latitude, longitude }));
  await moveHome(AT.holon);
  const r = await coreRig({ city_names: [] });
  expect((await until(() => r.note("home"))).message).toContain(HOME);
  expect((await untilState(r.id("status"), "ok")).attributes.watched).toEqual([HOME]);

  await rest("services/persistent_notification/dismiss", { notification_id: `${r.base}_home` });
  await r.restart();
  await r.polled();
  expect(await r.note("home")).toBeUndefined();

  await moveHome(AT.eilat);
  expect((await until(() => r.note("home"))).message).toContain(AWAY);
  r.feed.live = siren([AWAY]);
  await untilState(r.id("city_active_alert"), "on");

  await moveHome(AT.paris);
  await untilState(r.id("status"), "unknown");
  await until(async () => /מחוץ לישראל/.test((await r.note("home")).message));

  await r.restart("SIGTERM", { language: "ru" });
  await until(async () => /Ни один район/.test((await r.note("home"))?.title), "the problem to be told again");
  await moveHome(AT.holon);
  await until(async () => /Ваш район/.test((await r.note("home"))?.title));
  await r.restart("SIGTERM", { city_names: [AWAY] });
  await until(async () => !(await r.note("home")), "the position's area to be withdrawn");
});

test("a tracker is followed into an alert and out of it, and keeps its place while unavailable", async () => {
  const entity = `device_tracker.${uniqueName()}`;
  const move = (attributes, state = "not_home") => rest(`states/${entity}`, { state, attributes });
  await move(AT.haifa);
  const r = await coreRig({ city_names: ["צפת"], places: [{ name: "Dana's car", entity }] });
  const status = r.id("dana_s_car_status");
  await untilState(status, "ok");
  r.feed.live = siren([HOME]);
  await untilState(r.id(), "on");
  await until(() => r.events.length === 1);
  expect(r.cityEvents).toEqual([]);

  await move(AT.holon);
  await untilState(status, "alert");
  await move({}, "unavailable");
  await r.restart();
  await r.polled();
  expect((await stateOf(status)).state).toBe("alert");

  await move(AT.eilat);
  expect((await untilState(status, "ok")).attributes).toMatchObject({ reason: null, message: "", watched: [AWAY] });
  expect(r.cityEvents).toMatchObject([{ place: "Dana's car", type: "alert", cities: [HOME] }]);

  await r.restart("SIGTERM", { places: [] });
  await until(async () => !(await stateOf(status)), "the removed place's sensor to go");
});

test("a name or an entity that matches nothing raises a notification, which a correction takes down", async () => {
  const r = await coreRig({ city_names: ["חולן"], places: [{ name: "x", entity: "person.nobody" }] });
  expect((await until(() => r.note("names"))).message).toContain(HOME);
  expect((await until(() => r.note("trackers"))).message).toContain("person.nobody");
  await r.restart("SIGTERM", { city_names: [HOME], places: [] });
  await until(async () => !(await r.note("names")) && !(await r.note("trackers")));
});
