import { expect, test } from "vitest";
import { LANGUAGES } from "../../src/base/language.ts";
import { TimeoutError } from "../../src/base/pacing.ts";
import { addCardNote, NOT_SERVED_NOTE, RESTART_NOTE } from "../../src/features/card/logic/notes.ts";
import { brokerDownNote, describeBrokerFault } from "../../src/features/mqtt/logic/notes.ts";
import { blindNote, outageNote, QUIET_SOURCES } from "../../src/features/outages/logic/notes.ts";
import { placesFeature } from "../../src/features/places/index.ts";
import {
  changesNote,
  homeNote,
  missingTrackersNote,
  NO_HOME_AREA_NOTE,
  namesNote,
} from "../../src/features/places/logic/notes.ts";
import { Notifications } from "../../src/home-assistant/notifications.ts";
import { explainFailure, FeedError, statusFailure } from "../../src/sources/failure.ts";
import { translateCause } from "../../src/status/texts/causes.ts";
import { SavedParts } from "../../src/storage/saved-parts.ts";

const SCRIPTS = { he: /\p{sc=Hebrew}/u, en: /[a-z]{3} [a-z]{2}/i, ru: /\p{sc=Cyrillic}/u, ar: /\p{sc=Arabic}/u };
const ENGLISH_PROSE = /\b[a-z]+ [a-z]+ [a-z]+\b/;
const homeWith = (...entries) => [{ name: "home", coverage: { entries } }];
const position = (areas) => ({ entry: "", kind: "position", areas, suggestions: [] });
const forbidden = statusFailure(403).message;

test.each([
  blindNote(forbidden),
  ...QUIET_SOURCES.map((source) => outageNote(source, forbidden)),
  namesNote(homeWith(...["none", "retired"].map((kind) => ({ entry: "x", kind, areas: [], suggestions: ["y"] })))),
  changesNote([{ place: "home", added: Array(20).fill("x"), removed: ["y"] }], "list"),
  changesNote([], "shapes"),
  homeNote(["x"]),
  NO_HOME_AREA_NOTE,
  RESTART_NOTE,
  NOT_SERVED_NOTE,
  addCardNote("/local/x.js", true),
  missingTrackersNote(["person.x"]),
  brokerDownNote(describeBrokerFault("connect ECONNREFUSED 127.0.0.1:1", true)),
])("$title.en: is told in every language", ({ title, message }) => {
  for (const language of LANGUAGES) {
    for (const text of [title[language], message[language]]) {
      expect(text).toMatch(SCRIPTS[language]);
      if (language !== "en") expect(text).not.toMatch(ENGLISH_PROSE);
    }
  }
});

test("each kind of failure has its own words, and keeps its code", () => {
  const coded = (code) => Object.assign(new Error("x"), { code });
  const failures = [
    ...[403, 404, 407, 429, 500].map(statusFailure),
    ...["CERT_HAS_EXPIRED", "UND_ERR_PRX_CONN", "ENOTFOUND", "ECONNRESET"].map(coded),
    new TimeoutError("no answer in 5 s"),
    new FeedError("the reply is a web page, not alerts"),
    new FeedError("a cache keeps serving a reply that is over 30 s old"),
  ];
  const russian = failures.map((failure) => translateCause(explainFailure(failure)).ru);
  expect(new Set(russian.map((text) => text.split(" (")[0])).size).toBe(failures.length);
  expect(russian.filter((text) => text.includes("непредвиденный"))).toEqual([]);
  expect(russian[0]).toContain("(HTTP 403)");
  expect(russian[8]).toContain("(ECONNRESET)");
  expect(translateCause("something odd").he).toBe("תקלה לא צפויה (something odd)");
});

/** Core keeps its notifications in memory, so a restart gives it an empty map. */
function connect(notifications, shown = new Map()) {
  const service = async (_domain, action, { notification_id, title }) =>
    action === "create" ? shown.set(notification_id, title) : shown.delete(notification_id);
  notifications.open({ service });
  return shown;
}

function start(memory, places) {
  const notifications = new Notifications("red_alert", "en");
  const saved = new SavedParts(memory, console, () => undefined);
  const context = { core: { notifications }, options: {}, places: { followed: [] }, saved };
  placesFeature.create(context).onUpdate({ snapshot: { places } });
  return notifications;
}

test("a home with no area is told again after a restart of Core or of the add-on", async () => {
  const memory = {};
  const notifications = start(memory, homeWith(position([])));
  const expected = new Map([["red_alert_home", "Red Alert: No area is watched"]]);
  expect(await connect(notifications)).toEqual(expected);
  expect(await connect(notifications)).toEqual(expected);
  expect(connect(start(memory, homeWith(position([]))))).toEqual(expected);
});

test("the position's area is withdrawn once areas are chosen by name", async () => {
  const memory = {};
  const shown = await connect(start(memory, homeWith(position(["חולון"]))));
  expect([...shown.values()]).toEqual(["Red Alert: Your area"]);
  expect(connect(start(memory, homeWith({ ...position(["אילת"]), kind: "area" })), shown).size).toBe(0);
});
