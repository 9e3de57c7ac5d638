import { expect, test } from "vitest";
import { rest, untilState } from "../support/core.ts";
import { siren } from "../support/messages.ts";
import { coreRig, uniqueName } from "../support/rig.ts";
import { shapesReply, squareAround } from "../support/shapes.ts";
import { until } from "../support/wait.ts";

const BAT_GALIM = { id: 2330, name: "חיפה - בת גלים ק.אליעזר", lat: 32.84, lon: 34.95 };

test("when new shapes put a place in another area, a notification says so and that area's siren reaches it", async () => {
  const entity = `device_tracker.${uniqueName()}`;
  const attributes = { latitude: BAT_GALIM.lat, longitude: BAT_GALIM.lon };
  await rest(`states/${entity}`, { state: "not_home", attributes });
  const r = await coreRig({ language: "en", places: [{ name: "flat", entity }] });
  const [before] = (await untilState(r.id("flat_status"), "ok")).attributes.watched;
  expect(before).not.toBe(BAT_GALIM.name);

  r.feed.shapes = shapesReply({ [BAT_GALIM.id]: squareAround(BAT_GALIM) });
  await r.restart();
  const { message } = await until(() => r.note("areas_shapes"));
  expect(message.replaceAll("\\", "")).toContain(`Now watched: ${BAT_GALIM.name}. No longer listed for it: ${before}.`);
  r.feed.live = siren([BAT_GALIM.name]);
  await untilState(r.id("flat_status"), "alert");
});
