// "Ready" claims only what has been seen.

import { rest } from "../support/core.ts";
import { sleep } from "../support/wait.ts";
import { night } from "./night.ts";
import { shows, wakes } from "./phone.ts";
import { POINTS } from "./places.ts";
import { within } from "./time.ts";

const test = async (house) => {
  await house.api("command", { action: "test", type: "alert" });
  await sleep(8000);
  const outcomes = await house.outcomes();
  await house.api("command", { action: "end_test" });
  return outcomes;
};

night("a phone proves itself unseen", async (house, check) => {
  const phone = await house.phone("a");
  await house.start({ alarms: [{ phones: [phone.id] }] });
  check("it is confirmed", await within(20, async () => (await house.ready()).attributes.confirmed?.[phone.id]));
  check("it showed and sounded nothing", phone.got().length === 0);
  await test(house);
  check(
    "a siren never waits for a receipt",
    phone.got().length > 0 && !phone.all.some((push) => (shows(push) || wakes(push)) && push.data?.confirmation),
  );
});

night("a relay that refuses", async (house, check) => {
  const phone = await house.phone("a", "ios");
  await house.start({ alarms: [{ phones: [phone.id] }] });
  check("ready at first", await house.becomes("on"));
  phone.relayStatus = 404;
  const outcomes = (await test(house)).filter(({ device, is_test }) => device === phone.id && is_test);
  check(
    "the test says that it failed",
    outcomes.some(({ result }) => result === "failed") && !outcomes.some(({ result }) => result === "ok"),
  );
  check("not ready", await house.becomes("off"));
  phone.relayStatus = 201;
  await test(house);
  check("ready once it works", await house.becomes("on"));
});

night("a speaker that refuses everything", async (house, check) => {
  const speaker = await house.speaker("a", { refuses: true });
  await house.start({ alarms: [{ speakers: [speaker.id] }] });
  await test(house);
  check("not ready", await house.becomes("off"));
  await house.stop();
  await house.start();
  check("nor after a restart", !(await house.becomes("on", 10)));
});

night("a television cannot play a file", async (house, check) => {
  const tv = await house.speaker("tv", { integration: "webostv" });
  await house.start({ alarms: [{ speakers: [tv.id] }] });
  check("not ready, with no test", await house.becomes("off"));
});

night("an alarm that leaves rockets out", async (house, check) => {
  const speaker = await house.speaker("a");
  await house.start({ alarms: [{ speakers: [speaker.id], threats: ["earthquake"] }] });
  check("not ready", await house.becomes("off", 15));
});

night("an automation that waits for the all-clear", async (house, check) => {
  const add = (name, event_data) =>
    rest(`config/automation/config/${house.base}_${name}`, {
      alias: `${house.base} ${name}`,
      triggers: [{ trigger: "event", event_type: `${house.base}_city_event`, event_data }],
      actions: [{ event: "ran" }],
    });
  await add("end", { reason: "all_clear" });
  await house.start();
  check("is not enough", !(await house.becomes("on", 10)));
  await add("siren", { phase: "alert" });
  check("one for the siren is", await house.becomes("on"));
});

night("a followed entity that is gone", async (house, check) => {
  const [phone, entity] = [await house.phone("a"), `device_tracker.${house.base}_car`];
  await rest(`states/${entity}`, {
    state: "not_home",
    attributes: { latitude: POINTS.eilat[0], longitude: POINTS.eilat[1] },
  });
  await house.start({
    places: [{ name: "car", entity }],
    alarms: [{ phones: [phone.id] }, { place: "car", phones: [phone.id] }],
  });
  check("ready at first", await house.becomes("on"));
  await rest(`states/${entity}`, undefined, "DELETE");
  check("not ready", await house.becomes("off"));
});
