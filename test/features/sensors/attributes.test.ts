import { expect, test } from "vitest";
import { jsonBytes } from "../../../src/base/text.ts";
import { AIRCRAFT, AWAY, HOME, payload, preAlert, ROCKETS, siren } from "../../support/messages.ts";
import { play, someAreas } from "../../support/play.ts";

test("a small window has every text of the app, whole", () => {
  const p = play().live(
    0,
    siren([HOME, AWAY, "בת ים", "כפר לא ידוע"], { id: "134192850880000000", desc: "שהו 10 דקות" }),
  );
  expect(p.attributes("city")).toMatchObject({
    id: 134192850880000000,
    cat: 1,
    areas: "אילת, דן, ישראל",
    last_changed: "2026-03-10T14:00:00.000+02:00",
    my_cities: [HOME],
    alert: `${ROCKETS} - אילת, דן, ישראל: אילת, בת ים, חולון, כפר לא ידוע`,
    alert_alt: `${ROCKETS}\n * אילת: אילת\n * דן: בת ים, חולון\n * ישראל: כפר לא ידוע`,
    alert_txt: "אילת: אילת * דן: בת ים, חולון * ישראל: כפר לא ידוע",
    alert_wa: `🚀 *${ROCKETS}*\n*אילת*: אילת\n*דן*: בת ים, חולון\n*ישראל*: כפר לא ידוע\n\n_שהו 10 דקות_`,
    truncated: false,
  });
  const { alert, alert_tg } = p.attributes();
  expect(p.state("input_text.red_alert")).toBe(alert);
  expect(p.at(120).attributes()).toMatchObject({
    alert: "",
    alert_tg,
    title: "אין התרעות",
    desc: "שגרה",
    id: 0,
    map_url: "",
    prev_data_count: 4,
    prev_duration: 600,
  });
});

test("an id that a double would change stays a string", () => {
  expect(
    play()
      .live(0, siren([HOME], { id: "134192850880000001" }))
      .events()[0].id,
  ).toBe("134192850880000001");
});

test("chat texts are grouped by title, and the feed's marks are not markup", () => {
  const { alert_wa, alert_tg } = play()
    .live(0, preAlert([AWAY]))
    .live(5, payload(6, `*${AIRCRAFT}`, ["a_b [c](d)"], { desc: "`x" }))
    .attributes();
  expect(alert_wa.match(/^\S+ \*/gm)).toEqual(["🛩️ *", "⚠️ *"]);
  expect(alert_wa).toContain("aˍb");
  expect(alert_tg).toContain(`\\*${AIRCRAFT}\n*ישראל*: a\\_b \\[c](d)`);
  expect(alert_tg.endsWith("\\`x")).toBe(true);
});

test.each([1, 40, 70, 100, 200, 300, 400, 1300])(
  "with %i areas, after a wide window, everything fits and mine is kept",
  (count) => {
    const areas = [HOME, ...someAreas(count)];
    const p = play({ mqtt: true })
      .live(0, siren(someAreas(1300)))
      .live(200, siren(areas.slice(0, 1)))
      .live(210, siren(areas));
    const oversize = p.lines.filter((line) => line.attributes && jsonBytes(line.attributes) > 16_384);
    expect(
      oversize.filter((line) => line.entity_id !== "binary_sensor.red_alert" || line.attributes.cities.length < 250),
    ).toEqual([]);
    expect(p.attributes()).toMatchObject({
      cities: areas.toSorted(),
      data: areas.toSorted().join(", "),
      prev_data_count: 1300,
      truncated: true,
    });
    expect(p.attributes("city")).toMatchObject({ cities: expect.arrayContaining([HOME]), data_count: count + 1 });
    expect(p.attributes().alert_txt).toContain(HOME);
    expect(p.attributes("history_list").last_24h_alerts.map(({ city }) => city)).toContain(HOME);
    expect([p.events().at(-1).cities, p.lines.at(-1).payload.data]).toEqual([areas, areas]);
    expect(p.attributes().alert_tg.length).toBeLessThanOrEqual(4096);
  },
);

test("the longest texts that the limits allow still fit, for someone who watches a thousand areas", () => {
  const long = { title: "🚀".repeat(5000), desc: '"ש'.repeat(5000) };
  const p = play({ city_names: someAreas(1000) })
    .live(0, siren(someAreas(5), long))
    .live(200, siren([...someAreas(1000), "ש".repeat(10_000)], long));
  const sizes = p.lines
    .filter((line) => line.attributes && line.entity_id !== "binary_sensor.red_alert")
    .map((line) => jsonBytes(line.attributes));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(16_384);
  expect(JSON.stringify(p.lines)).not.toMatch(/\\ud[89a-f]/);
});

test("the history has one entry per title and area in each `timer`, newest first, under both names, and ages out", () => {
  const p = play()
    .live(0, siren([HOME]))
    .live(70, siren([HOME]))
    .live(130, siren([HOME]))
    .live(135, preAlert([AWAY]))
    .live(140, payload(6, "constructor", [AWAY]));
  const { last_24h_alerts, last_4h_alerts } = p.attributes("history_list");
  expect(last_24h_alerts.map(({ time }) => time)).toEqual([
    "2026-03-10 14:02:20",
    "2026-03-10 14:02:10",
    "2026-03-10 14:00:00",
  ]);
  expect(last_4h_alerts).toEqual(last_24h_alerts);
  expect(p.attributes("history_group").last_4h_alerts_group).toEqual({
    constructor: { אילת: [{ city: AWAY, time: "14:02:20" }] },
    [ROCKETS]: { דן: ["14:02:10", "14:00:00"].map((time) => ({ city: HOME, time })) },
  });
  expect([p.attributes("history_cities").cities_past_4h, p.at(4 * 3600).state("history_list")]).toEqual([
    [AWAY, HOME],
    "2",
  ]);
});

test("what is mine is written first, and the general event last", () => {
  const p = play();
  const before = p.lines.length;
  const order = p
    .live(0, siren([HOME]))
    .lines.slice(before)
    .map((line) => line.event ?? line.entity_id);
  expect(order.slice(0, 2)).toEqual(["red_alert_city_event", "binary_sensor.red_alert_city_active_alert"]);
  expect(order.at(-1)).toBe("red_alert_event");
});

test("a status says that its position is doubted only while it is", () => {
  const p = play();
  const [home] = p.monitor().snapshot.places;
  p.monitor().set({ places: [{ ...home, isDoubted: true }] });
  expect(p.attributes("status").position_doubted).toBe(true);
  p.monitor().set({ places: [{ ...home, isDoubted: false }] });
  expect(p.attributes("status")).not.toHaveProperty("position_doubted");
});
