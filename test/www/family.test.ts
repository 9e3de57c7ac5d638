import { expect, test } from "vitest";
import { arrange } from "../../www/parts/family.ts";
import { ownSirens } from "../../www/parts/own-sirens.ts";
import { viewStatesOf } from "../../www/parts/view-states.ts";

const status = (place, state, more = {}) => ({ state, attributes: { place, ...more } });
const feed = { state: "on", attributes: { script_status: "running" } };

/** The places from the top of the screen down. The one with the large banner is starred. */
function screen(home, place = "home") {
  const states = {
    "binary_sensor.r_feed": feed,
    "sensor.r_status": home,
    "sensor.r_calm_status": status("Calm", "ok", { former_names: ["Old"] }),
    "sensor.r_school_status": status("School", "pre_alert"),
    "sensor.r_parents_status": status("Parents", "alert"),
    "binary_sensor.r_2_feed": feed,
    "sensor.r_2_status": status("home", "alert"),
    "sensor.r_2_stranger_status": status("Stranger", "alert"),
  };
  const [own, ...others] = viewStatesOf(states, "r", place, {});
  const { above, lead, below } = arrange(own, others);
  return [...above, lead, ...below].map((it) => (it === lead ? `*${it.place}` : it.place)).join(" ");
}

test.each([
  ["ok", "home", "Parents School *home Calm"],
  ["pre_alert", "home", "Parents *home School Calm"],
  ["alert", "home", "*home Parents School Calm"],
  ["unknown", "home", "*Parents School Calm"],
  ["alert", "calm", "*Calm home Parents School"],
  ["ok", "Old", "*Calm Parents School home"],
  ["unknown", "Gone", "*Gone Parents School Calm"],
])("with home %s, the card of %s shows %s", (state, place, expected) => {
  expect(screen(status("home", state), place)).toBe(expected);
});

test("a home whose only area is mistyped is not passed over as if it were abroad", () => {
  expect(screen(status("home", "unknown", { unmatched: ["x"] }))).toBe("*Parents School home Calm");
});

test("my siren is marked, at its own time, on the barrage that names my area and on no other", () => {
  const at = (time) => `2026-01-01T03:${time}Z`;
  const barrage = (from, to, area) => ({
    from: at(from),
    to: at(to),
    threat: "rockets",
    districts: [{ areas: [area] }],
  });
  const [elsewhere, mine] = [barrage("12:00", "12:10", "Eilat"), barrage("10:00", "13:00", "Holon")];
  const timeline = { episodes: [{ steps: [{ type: "alert", threat: "rockets", at: at("12:05") }] }] };
  expect([...ownSirens([elsewhere, mine], timeline, ["Holon"])]).toEqual([[mine, [at("12:05")]]]);
  expect(ownSirens([elsewhere, mine], timeline, ["Haifa"]).size).toBe(0);
});
