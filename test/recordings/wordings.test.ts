import { expect, test } from "vitest";
import { historyNumberSays, liveNumberSays } from "../../src/alerts/categories.ts";
import { readByWords } from "../../src/alerts/read-words.ts";
import { sample } from "../support/shared.ts";

const WORDINGS = JSON.parse(sample("wordings.json")).filter(({ kind }) => kind !== "drill");

/** How a wording is read when the table lacks it: in the live file, and as a row, which has no description. */
const readings = ({ title, desc, live, history }) => [
  readByWords(title, liveNumberSays(live), desc),
  readByWords(title, historyNumberSays(history), ""),
];

test.each(WORDINGS)("without the table, $title ($kind, history $history) is not read dangerously", (wording) => {
  const allowed = {
    siren: ["siren", "call_to_shelter"],
    stay: ["stay", "siren"],
    warning: ["warning"],
    warning_by_desc: ["warning", "unread_flash", "notice"],
    near: ["near"],
    end: ["end"],
    end_near: ["end_near"],
    notice: ["notice", "unread_flash"],
  }[wording.kind];
  for (const { kind, threat } of readings(wording)) {
    expect(allowed).toContain(kind);
    expect(threat).toBe(wording.threat);
  }
});
