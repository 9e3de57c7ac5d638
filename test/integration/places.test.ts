import { expect, onTestFinished, test } from "vitest";
import { loadState } from "../../src/storage/state-file.ts";
import { control, rest, stateOf, untilState } from "../support/core.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { catalog } from "../support/play.ts";
import { canControlCore, coreRig, listenToCore, uniqueName } from "../support/rig.ts";
import { until } from "../support/wait.ts";

const AT = {
  holon: { latitude: 32.0158, longitude: 34.7874 },
  eilat: { latitude: 29.5577, longitude: 34.9519 },
  haifa: { latitude: 32.794, longitude: 34.9896 },
  beirut: { latitude: 33.8209, longitude: 35.4884 },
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

test("a tracker is followed into an alert and out of it, and is doubted while unavailable or at Beirut", async () => {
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
  const doubted = { state: "alert", attributes: { position_doubted: true } };
  expect(await stateOf(status)).toMatchObject(doubted);
  await move(AT.beirut);
  await r.restart("SIGKILL");
  await r.polled();
  expect(await stateOf(status)).toMatchObject(doubted);
  expect(r.product.log).not.toMatch(/Dana's car.*(חולון|חיפה)/);

  await move(AT.paris);
  await untilState(status, "unknown");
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

test.runIf(canControlCore)("a tracker's state that Core restores is not a new fix", async () => {
  const name = uniqueName();
  const entity = `device_tracker.${name}`;
  const app = { app_id: "x", app_name: "x", app_version: "1", manufacturer: "x", model: "x", os_name: "iOS" };
  const phone = {
    ...app,
    device_id: name,
    device_name: name,
    supports_encryption: false,
    os_version: "18",
    app_data: {},
  };
  const { webhook_id } = await rest("mobile_app/registrations", phone);
  await until(() => stateOf(entity));
  const data = { gps: [AT.holon.latitude, AT.holon.longitude], gps_accuracy: 10 };
  await rest(`webhook/${webhook_id}`, { type: "update_location", data });
  const r = await coreRig({ places: [{ name: "kid", entity }] });
  await untilState(r.id("kid_status"), "ok");
  const fixAfterRestart = async () => {
    await r.restart();
    return (await loadState(r.product.dataDir, catalog, console)).saved.memory.positions[entity].track.fix;
  };
  const fix = await fixAfterRestart();
  await control("core", "stop");
  await control("core", "start");
  await untilState(r.id("kid_status"), "ok");
  await until(async () => /^o(n|ff)$/.test((await stateOf(r.id("ready")))?.state));
  expect(Date.parse((await stateOf(entity)).last_updated)).toBeGreaterThan(fix.at + 1000);
  expect(await fixAfterRestart()).toEqual(fix);
});
