import { expect, test } from "vitest";
import { RULES } from "../../src/engine/rules/index.ts";
import { PLACE_RULES } from "../../src/status/place-rules.ts";
import { AIRCRAFT, END, END_NEAR, HOME, INFILTRATION, NEAR, PRE, payload, ROCKETS, STAY } from "../support/messages.ts";
import { play, rowAt } from "../support/play.ts";

const NEIGHBOUR = "בת ים";

/** The title, the live category, the history category, the description and the areas of each message that a timeline can name. */
const MESSAGES = {
  "rocket siren": [ROCKETS, 1, 1],
  "rocket siren in Bat Yam too": [ROCKETS, 1, 1, "", [HOME, NEIGHBOUR]],
  "aircraft siren": [AIRCRAFT, 6, 2],
  "infiltration siren": [INFILTRATION, 13, 10],
  "call to shelter": ["היכנסו מייד למרחב המוגן", 10, 14],
  "order to stay": [STAY, 10, 14],
  "pre-alert": [PRE, 10, 14],
  "keep near": [NEAR, 10, 14],
  "all-clear": [END, 10, 13],
  "all-clear for rockets": [`${ROCKETS} - ${END}`, 10, 13],
  "come out but stay near": [END_NEAR, 10, 13],
  "come out and stay near, in new words": ["אפשר לצאת מהמרחב המוגן ולשהות בקרבתו", 10, 13],
  "new wording": ["היכנסו לבתים ונעלו את הדלתות", 10, 14, "חשש לחדירת מחבלים"],
  notice: ["עדכון", 10, 13],
};

const seconds = (time) => time.split(":").reduce((minutes, rest) => minutes * 60 + Number(rest));

function playTimeline(timeline) {
  const p = play({ city_names: [HOME, NEIGHBOUR], language: "en" });
  const lastPayloads = new Map();
  const happened = timeline.map(([heardAt, how, message, , , words]) => {
    const [title, cat, category, desc = "", areas = [HOME]] = MESSAGES[message];
    const before = p.at(seconds(heardAt)).told().length;
    if (how === "listed") lastPayloads.set(message, payload(cat, title, areas, { desc }));
    if (how.startsWith("row of ")) p.history(seconds(heardAt), rowAt(seconds(how.slice(7)), category, title, HOME));
    else p.live(seconds(heardAt), lastPayloads.get(message));
    const said = words ? [p.cityEvents().at(-1).message] : [];
    return [heardAt, how, message, p.state("status"), p.told().length > before ? "told" : "silent", ...said];
  });
  const decided = p.updates.flatMap(({ rulings = [] }) => rulings).map(({ decisions }) => decisions.get(HOME).rule);
  return { happened, decided };
}

test.each(Object.entries(RULES))("the timeline of %s happens as written, and that rule takes part", (name, rule) => {
  const { happened, decided } = playTimeline(rule.timeline);
  expect(happened).toEqual(rule.timeline);
  expect(decided).toContain(name);
});

test.each(Object.entries(PLACE_RULES))("the timeline of %s happens as written", (_, { timeline }) => {
  expect(playTimeline(timeline).happened).toEqual(timeline);
});
