import { expect, test } from "vitest";
import { RULES } from "../../src/engine/rules/index.ts";
import { AIRCRAFT, END, END_NEAR, HOME, INFILTRATION, NEAR, PRE, payload, ROCKETS, STAY } from "../support/messages.ts";
import { play, rowAt } from "../support/play.ts";

/** The title, the live category and the history category of each message that a timeline can name. */
const MESSAGES = {
  "rocket siren": [ROCKETS, 1, 1],
  "aircraft siren": [AIRCRAFT, 6, 2],
  "infiltration siren": [INFILTRATION, 13, 10],
  "call to shelter": ["היכנסו מייד למרחב המוגן", 10, 14],
  "order to stay": [STAY, 10, 14],
  "pre-alert": [PRE, 10, 14],
  "keep near": [NEAR, 10, 14],
  "all-clear": [END, 10, 13],
  "all-clear for rockets": [`${ROCKETS} - ${END}`, 10, 13],
  "come out but stay near": [END_NEAR, 10, 13],
  "new wording": ["היכנסו לבתים ונעלו את הדלתות", 10, 14, "חשש לחדירת מחבלים"],
  notice: ["עדכון", 10, 13],
};

const seconds = (time) => time.split(":").reduce((minutes, rest) => minutes * 60 + Number(rest));

test.each(Object.entries(RULES))("the timeline of %s happens as written, and that rule takes part", (name, rule) => {
  const p = play();
  const lastPayloads = new Map();
  const happened = rule.timeline.map(([heardAt, how, message]) => {
    const [title, cat, category, desc = ""] = MESSAGES[message];
    const before = p.at(seconds(heardAt)).told().length;
    if (how === "listed") lastPayloads.set(message, payload(cat, title, [HOME], { desc }));
    if (how.startsWith("row of ")) p.history(seconds(heardAt), rowAt(seconds(how.slice(7)), category, title, HOME));
    else p.live(seconds(heardAt), lastPayloads.get(message));
    return [heardAt, how, message, p.state("status"), p.told().length > before ? "told" : "silent"];
  });
  expect(happened).toEqual(rule.timeline);
  const decided = p.updates.flatMap(({ rulings = [] }) => rulings).map(({ decisions }) => decisions.get(HOME).rule);
  expect(decided).toContain(name);
});
