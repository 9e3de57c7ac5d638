import { expect, test } from "vitest";
import { readSystemMessage } from "../../src/sources/tzofar/instruction.ts";
import { HOME, tzofarAlert } from "../support/messages.ts";
import { at, play, testLog } from "../support/play.ts";

const ENDED = "עדכון פיקוד העורף - סיום אירוע";

test.each([
  [1, ENDED, "האירוע הסתיים באזורים *אילת, ערבה*", "end null"],
  [1, ENDED, "האירוע הסתיים בעד הלום", "end null"],
  [1, ENDED, "האירוע הסתיים בקריה למחקר גרעיני", "end null"],
  [1, ENDED, "אירוע חדירת כלי טיס הסתיים בפארן", "end aircraft"],
  [1, ENDED, "אירוע חדירת מחבלים הסתיים בפארן", "end infiltration"],
  [1, ENDED, "האירוע הסתיים בפארן, אך יש להישאר בקרבת מרחב מוגן", "end_near null"],
  [1, ENDED, "האירוע טרם הסתיים בפארן", "notice null"],
  [1, ENDED, "", "notice null"],
  [2, "מבזק", "ניתן לצאת מהמרחב המוגן בפארן", "end null"],
  [2, "שהייה בסמיכות למרחב מוגן", "פארן", "near null"],
  [0, "התרעה מקדימה", "", "warning null"],
])("type %i, %s: %s is %s", (instructionType, titleHe, bodyHe, meaning) => {
  const { kind, threat } = readSystemMessage({ instructionType, titleHe, bodyHe }, [
    "עד הלום",
    "קריה למחקר גרעיני",
    "פארן",
  ]);
  expect(`${kind} ${threat}`).toBe(meaning);
});

test("an id or a name that no list has is logged once, and an unknown name still alerts", () => {
  const log = testLog();
  const p = play({ city_names: ["שכונה חדשה"] }, { log });
  for (const second of [0, 100, 200]) {
    p.tzofar(second, tzofarAlert(at(second), 0, ["שכונה חדשה", HOME], { citiesIds: [999_999] }));
    p.tzofar(second, tzofarAlert(at(second), 0, [HOME]));
  }
  const logged = log.lines.filter((line) => line.includes("No list has"));
  expect(logged).toEqual([expect.stringMatching(/id 999999.*שכונה חדשה/)]);
  expect(p.told()).toEqual(["alert", "alert", "alert"]);
});
