import { expect, test } from "vitest";
import { ALARM_DEFAULTS } from "../../../src/features/alarms/logic/alarm.ts";
import { announcementOf } from "../../../src/features/alarms/logic/announcement.ts";
import { Playlist } from "../../../src/features/alarms/playlist.ts";

/** A speaker whose rounds end when the test says so. `heard` lists each round that began. */
function speaker() {
  const playlist = new Playlist();
  const heard = [];
  const next = () => {
    const ring = playlist.next()?.job.ring;
    if (ring) heard.push(`${ring.place} ${ring.kind}`);
    return ring;
  };
  return {
    playlist,
    ring(kind, place = "home", holds = () => true) {
      const alarm = { ...ALARM_DEFAULTS, times: 2 };
      const ring = { kind, place, isElsewhere: place !== "home", isTest: false, alarm, message: "" };
      if (playlist.add({ ring, holds }, announcementOf(ring, true))) next();
    },
    heard,
    playOut() {
      do playlist.finish();
      while (next());
      return heard;
    },
  };
}

test.each([
  ["a siren ends a pre-alert", [["pre_alert"], ["siren"]], ["home pre_alert", "home siren", "home siren"]],
  ["a notice waits its turn", [["siren"], ["notice"]], ["home siren", "home notice", "home siren"]],
  ["an all-clear ends the repeats", [["siren"], ["all_clear"]], ["home siren", "home all_clear"]],
  ["nothing loud follows hide", [["siren", "far"], ["hide"]], ["far siren", "home hide"]],
  ["no soft tone follows a siren", [["all_clear", "far"], ["siren"]], ["far all_clear", "home siren", "home siren"]],
  [
    "my siren interrupts another place's, which is still heard",
    [["siren", "far"], ["siren"]],
    ["far siren", "home siren", "far siren", "home siren", "far siren"],
  ],
])("%s", (_, rings, heard) => {
  const s = speaker();
  for (const ring of rings) s.ring(...ring);
  expect(s.playOut()).toEqual(heard);
});

test("sirens seconds apart begin the tone again only once, so the sentence is reached", () => {
  const s = speaker();
  for (let count = 0; count < 5; count++) s.ring("siren");
  expect(s.heard).toHaveLength(2);
});

test("an answer stops the repeats of its own place only", () => {
  const s = speaker();
  s.ring("siren");
  s.ring("siren", "far");
  s.playlist.dropRepeats("home", false);
  expect(s.playOut()).toEqual(["home siren", "far siren", "far siren"]);
});

test("a siren that has ended is not repeated", () => {
  const s = speaker();
  let stands = true;
  s.ring("siren", "home", () => stands);
  stands = false;
  expect(s.playOut()).toEqual(["home siren"]);
});
