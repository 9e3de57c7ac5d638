import { expect, test } from "vitest";
import { SoundRules } from "../../www/parts/sound-rules.ts";

const status = (state, second, more = {}) => ({
  state,
  attributes: {
    place: "home",
    threats: [],
    cities: ["west"],
    other_threats: [],
    since: new Date(second * 1000).toISOString(),
    reason: null,
    is_siren: false,
    is_test: false,
    ...more,
  },
});
const siren = (second, threats = ["rockets"], more = {}) =>
  status("alert", second, { threats, is_siren: true, ...more });
const preAlert = (second, more = {}) => status("pre_alert", second, more);
const end = (second, reason = "all_clear", more = {}) => status("ok", second, { reason, ...more });

const hidden = (second) => ({ pre_alert_since: new Date(second * 1000).toISOString() });
const ring = (tone, rounds, volume = 1) => ({ tone, rounds, volume });
const RINGS = {
  siren: ring("siren", 15),
  "other-place": ring("other-place", 3),
  "pre-alert": ring("pre-alert", 3),
  "all-clear": ring("all-clear", 1),
};

/** Each step is the second at which the screen sees a status, that status, and what it must sound. */
// biome-ignore format: a step to a line
const STORIES = {
  "an attack": [[0, preAlert(0), "pre-alert"], [60, siren(60), "siren"], [61, siren(60), undefined], [600, end(600), "all-clear"], [601, end(600), undefined]],
  "a second siren": [[0, siren(0), "siren"], [90, siren(90), "siren"]],
  "an answer from a phone": [[0, siren(0), "siren"], [5, siren(0, ["rockets"], { answers: [{ name: "Dana" }] }), "stop"], [90, siren(90, ["rockets"], { answers: [{ name: "Dana" }] }), "siren"]],
  "another place's siren": [[0, siren(0, ["rockets"], { place: "Parents" }), "other-place"]],
  "an order to stay": [[0, status("alert", 0, { threats: ["other"] }), "pre-alert"], [1, siren(1), "siren"]],
  "a stale siren, and its end": [[120, siren(0), undefined], [600, end(600), "stop"]],
  "a lone all-clear": [[0, end(0), undefined]],
  "a stale all-clear": [[0, siren(0), "siren"], [4000, end(600), "stop"]],
  "a lapse": [[0, siren(0), "siren"], [3600, end(3600, "expired"), "stop"]],
  "an infiltration": [[0, siren(0), "siren"], [5, siren(5, ["infiltration", "rockets"]), ring("infiltration", 3, 0.5)], [70, siren(70, ["rockets", "infiltration"]), "siren"], [99, siren(70), undefined]],
  "rockets that end while an infiltration stands": [[0, siren(0, ["infiltration"]), ring("infiltration", 3, 0.5)], [9, siren(9, ["rockets", "infiltration"]), "siren"], [30, siren(0, ["infiltration"]), "stop"], [31, siren(0, ["infiltration"]), undefined]],
  "another place's infiltration": [[0, siren(0, ["infiltration"], { place: "Parents" }), ring("other-place", 3, 0.5)]],
  "a pre-alert during an infiltration": [[0, siren(0, ["infiltration"]), ring("infiltration", 3, 0.5)], [300, siren(0, ["infiltration"], hidden(300)), { ...ring("pre-alert", 1, 0.5), yields: true }], [301, siren(0, ["infiltration"], hidden(300)), undefined], [310, preAlert(300), "stop"]],
  "a pre-alert from before an infiltration": [[9, siren(9, ["infiltration"], hidden(0)), ring("infiltration", 3, 0.5)], [10, siren(9, ["infiltration"], hidden(0)), undefined]],
  "a second area of my city": [[0, siren(0), "siren"], [4, siren(4, ["rockets"], { cities: ["west", "bay"] }), { ...RINGS.siren, yields: true }]],
  "another threat in a second area": [[0, siren(0), "siren"], [4, siren(4, ["aircraft", "rockets"], { cities: ["west", "bay"] }), "siren"]],
  "an infiltration that the place does not follow": [[0, preAlert(0, { other_threats: ["infiltration"] }), ring("pre-alert", 1, 0.5)]],
  "an older threat that shows again": [[0, siren(0, ["aircraft"]), "siren"], [10, siren(10, ["rockets", "aircraft"]), "siren"], [99, siren(0, ["aircraft"]), "stop"]],
  "a pre-alert left over from before a siren": [[10, siren(10, ["aircraft"]), "siren"], [99, preAlert(0), "stop"]],
  "a restart of the add-on": [[0, siren(0), "siren"], [9, { state: "unavailable", attributes: {} }, undefined], [10, siren(1), undefined], [600, end(600, null), "stop"], [601, end(600), "all-clear"]],
  "a real siren during a test": [[10, siren(10, ["rockets"], { is_test: true }), ring("siren", 1)], [11, siren(5), "siren"]],
  "the end of a test, soon after a real all-clear": [[10, siren(10, ["rockets"], { is_test: true }), ring("siren", 1)], [11, end(0), "stop"]],
};

test.each(Object.entries(STORIES))("a screen's sound for %s", (_name, steps) => {
  const rules = new SoundRules();
  expect(steps.map(([second, seen]) => rules.next(seen, second * 1000))).toEqual(
    steps.map(([, , cue]) => RINGS[cue] ?? cue),
  );
});
