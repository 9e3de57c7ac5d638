import { expect, test } from "vitest";
import { WORDINGS } from "../../src/alerts/wordings.ts";
import { HOME, payload, preAlert, siren } from "../support/messages.ts";
import { play } from "../support/play.ts";

const titled = (title, areas = [HOME]) => payload(10, title, areas, { desc: "" });

function lastMessage(options, ...payloads) {
  const p = play({ language: "en", ...options });
  for (const [index, body] of payloads.entries()) p.live(index * 300, body);
  return p.cityEvents().at(-1).message;
}

test.each([
  ["he", "היכנסו למרחב המוגן תוך 90 שניות. ירי רקטות וטילים בחולון."],
  ["en", "Take shelter within 90 seconds. Rocket and missile fire in Holon."],
  ["ru", "Пройдите в укрытие в течение 90 секунд. Ракетный обстрел, Холон."],
  ["ar", "ادخلوا المكان المحمي خلال 90 ثانية. إطلاق صواريخ وقذائف في حولون."],
])("a rocket siren in %s", (language, message) => expect(lastMessage({ language }, siren([HOME]))).toBe(message));

test.each([
  [["חדירת כלי טיס עוין"], /^Take shelter immediately\. Hostile aircraft in Holon\.$/],
  [["חדירת מחבלים"], /^Hide .* below the windows\./],
  [["רעידת אדמה"], /^Go out to open ground now\./],
  [["חשש לצונאמי"], /^Get a kilometre from the shore/],
  [["אירוע רדיולוגי"], /^Go indoors now\. .* air conditioner\. Radiological/],
  [["סכנת פיצוץ והדף חזק"], /^Take shelter immediately\. Danger of an explosion/],
  [["רעידת אדמה", "רעידת אדמה - הישארו בשטח פתוח"], /^Stay in the open/],
  [["רעידת אדמה", "רעידת אדמה - הנחיות חזרה למבנים"], /^You may go back into buildings that show no damage\./],
  [["רעידת אדמה", "האירוע הסתיים"], /^Stay in the open.* still in force\.$/],
  [["ירי רקטות וטילים", "ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו"], /^You may come out, but stay near/],
  [["ירי רקטות וטילים", "האירוע הסתיים"], /^You may come out\. All clear in Holon\.$/],
  [["שיבושים בצופרים"], /^Notice for Holon: The sirens may not work\.$/],
  [["נוסח חדש"], /^Notice for Holon: נוסח חדש\.$/],
])("after %j the message is %s", (titles, words) => {
  expect(lastMessage({}, ...titles.map((title) => titled(title)))).toMatch(words);
});

test("a pre-alert tells people in a shelter to stay, and people outside to get ready", () => {
  expect(lastMessage({}, siren([HOME]), preAlert([HOME]))).toMatch(/^Stay in the shelter\. Sirens are expected/);
  expect(lastMessage({}, titled("רעידת אדמה"), preAlert([HOME]))).toMatch(/^Get ready .* Earthquake .* still in force/);
});

test("an unknown siren's title is passed on, and a city is named once", () => {
  expect(lastMessage({ city_names: ["Haifa"] }, payload(1, "נוסח חדש", ["חיפה - מערב", "חיפה - מפרץ"]))).toBe(
    "Take shelter within 60 seconds. Rocket and missile fire in Haifa. נוסח חדש.",
  );
});

test("an area with no English name is called by its town, or 'your area'", () => {
  expect(lastMessage({ city_names: ["Haifa"] }, siren(["חיפה - שכונה חדשה"]))).toMatch(/ in Haifa\.$/);
  expect(lastMessage({ city_names: ["שכונה חדשה"] }, siren(["שכונה חדשה"]))).toMatch(/ in your area\.$/);
});

test.each(["en", "ru", "ar"])("no known wording puts Hebrew into a message in %s", (language) => {
  const p = play({ language }, { attributes: false });
  const titles = WORDINGS.flatMap((wording) => wording.titles);
  for (const [index, title] of titles.entries()) p.live(index * 200, titled(title));
  expect(p.cityEvents().length).toBeGreaterThanOrEqual(titles.length);
  expect(p.cityEvents().filter(({ message }) => /\p{Script=Hebrew}/u.test(message))).toEqual([]);
});
