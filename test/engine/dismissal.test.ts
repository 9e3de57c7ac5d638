import { expect, test } from "vitest";
import { AWAY, END, HOME, payload, preAlert, ROCKETS, STAY, siren } from "../support/messages.ts";
import { play, rowAt } from "../support/play.ts";

const places = [
  { name: "School", city_names: [HOME] },
  { name: "parents", city_names: [AWAY] },
];
const statuses = (p) => ["status", "school_status", "parents_status"].map((id) => p.state(id));
const toldSince = (p, count) =>
  p
    .cityEvents()
    .slice(count)
    .map(({ place, type }) => `${place} ${type}`);

/** Every place is under a siren, and home has dismissed it. */
function dismissed(options = {}) {
  const p = play({ places, ...options }).live(0, siren([HOME, AWAY]));
  expect(p.at(20).command({ action: "clear", place: "home" })).toEqual({ ok: true });
  return p;
}

test("one place is dismissed, and another in the same area is not", () => {
  const p = dismissed();
  expect(statuses(p)).toEqual(["ok", "alert", "alert"]);
  expect(p.attributes("status")).toMatchObject({ reason: "cleared", instruction: null });
  expect([p.state("city_active_alert"), p.state("active_alert")]).toEqual(["off", "on"]);
  expect(toldSince(p, 3)).toEqual(["home cleared"]);
  p.command({ action: "clear", place: "school" });
  expect(statuses(p.restart(25).at(26))).toEqual(["ok", "ok", "alert"]);
});

test("with no place, every place is cleared", () => {
  const p = dismissed();
  p.command({ action: "clear" });
  expect(statuses(p)).toEqual(["ok", "ok", "ok"]);
  expect(toldSince(p, 4)).toEqual(["School cleared", "parents cleared"]);
});

test.each([
  ["a new siren", 200, siren([HOME]), ["home alert", "School alert"]],
  ["a siren that is only a repeat to the others", 40, siren([HOME]), ["home alert"]],
  ["an order to stay", 200, payload(10, STAY, [HOME]), ["home notice", "School notice"]],
])("%s raises the dismissed place again", (_, seconds, message, told) => {
  const p = dismissed().live(seconds, message);
  expect(statuses(p)).toEqual(["alert", "alert", "alert"]);
  expect(toldSince(p, 4)).toEqual(told);
});

test("the same payload and its own row do not bring it back, and a pre-alert shows as a pre-alert", () => {
  const message = siren([HOME]);
  const p = play({ places }).live(0, message);
  p.at(5).command({ action: "clear", place: "home" });
  p.live(6, message).history(15, rowAt(0, 1, ROCKETS, HOME));
  expect(p.flips("status")).toEqual(["ok", "alert", "ok"]);
  expect(statuses(p.live(400, preAlert([HOME])))).toEqual(["pre_alert", "alert", "ok"]);
});

test("the others' lapse is not told to the dismissed place, and an all-clear is", () => {
  const lapsed = dismissed({ alert_expiry: 5 }).at(310);
  expect(toldSince(lapsed, 4)).toEqual(["School expired", "parents expired"]);
  expect(lapsed.attributes("status").reason).toBe("cleared");
  const ended = dismissed().history(200, rowAt(195, 13, END, HOME));
  expect(ended.attributes("status").reason).toBe("all_clear");
});

test("a siren for the whole country is dismissed for one place only", () => {
  const p = play({ places }).live(0, siren(["ברחבי הארץ"]));
  p.at(20).command({ action: "clear", place: "parents" });
  expect(statuses(p)).toEqual(["alert", "alert", "ok"]);
});

test("ending a test ends no real alert", () => {
  const p = play({ places });
  p.command({ action: "test", type: "alert", place: "PARENTS" });
  expect(statuses(p)).toEqual(["ok", "ok", "alert"]);
  p.command({ action: "end_test" });
  expect(statuses(p)).toEqual(["ok", "ok", "ok"]);
  p.live(10, siren([HOME])).command({ action: "end_test" });
  expect(statuses(p)).toEqual(["alert", "alert", "ok"]);
});

test("a mistyped place clears nothing, and is refused in the family's language", () => {
  const p = play({ places, language: "ru" }).live(0, siren([HOME, AWAY]));
  expect(p.command({ action: "clear", place: "parnets" })).toEqual({ ok: false, error: "Места «parnets» нет." });
  expect(p.command({ action: "test", type: "alert" }).error).toContain("настоящая тревога");
  expect(statuses(p)).toEqual(["alert", "alert", "alert"]);
});
