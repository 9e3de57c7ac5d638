import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BLUEPRINT_FILES } from "../../scripts/blueprints.ts";
import { LANGUAGES } from "../../src/base/language.ts";
import { isUntouched, parseBlueprint } from "../../src/features/blueprints/checksum.ts";
import { ALARM_INPUTS, alarmOfInputs } from "../../src/features/blueprints/logic/inputs.ts";
import { BLUEPRINT_DIR } from "../../src/storage/assets.ts";

const built = (file, language = "en") => readFileSync(join(BLUEPRINT_DIR, language, file), "utf8");
const read = (file, language = "en") => parseBlueprint(built(file, language)).toJS();
/** Core saves a blueprint with no comments. */
const saved = (text, base = "red_alert") => text.replace(/^ *#.*\n/gm, "").replaceAll("red_alert", base);

const SCRIPTS = { he: /\p{sc=Hebrew}/u, ru: /\p{sc=Cyrillic}/u, ar: /\p{sc=Arabic}/u };

describe.each(BLUEPRINT_FILES)("%s", (file) => {
  test.each(Object.entries(SCRIPTS))(
    "in %s has every text translated, and is otherwise the same",
    (language, script) => {
      const texts = [];
      const withoutTexts = (blueprint) =>
        JSON.stringify(blueprint, (key, value) => {
          if (key === "texts") texts.push(...Object.values(value));
          else if (["name", "description", "label"].includes(key)) texts.push(value);
          else if (!["unit_of_measurement", "blueprint_checksum"].includes(key)) return value;
          return undefined;
        });
      const translated = withoutTexts(read(file, language));
      expect(texts.filter((text) => !script.test(text))).toEqual([]);
      expect(translated).toBe(withoutTexts(read(file)));
    },
  );

  test("is known to be untouched in any language, under any name", () => {
    for (const language of LANGUAGES) {
      for (const base of ["red_alert", "red_alert_2", "alert", "light", "test", "feed", "on", "7"])
        expect(isUntouched(saved(built(file, language), base), base), `${language} ${base}`).toBe(true);
    }
  });

  test.each([
    ["a changed value", (text) => text.replace(/^mode: \w+/m, "mode: queued")],
    ["a changed form", (text) => text.replace("default: ", "required: false\n      default: ")],
    ["a comment", (text) => `${text}# mine\n`],
    ["a fault of syntax", (text) => `${text}: [`],
    ["an alias with no anchor", (text) => `${text}trace: *nothing\n`],
    ["nothing in it", () => ""],
  ])("counts as edited with %s", (_edit, edit) => {
    expect(isUntouched(edit(saved(built(file))), "red_alert")).toBe(false);
  });
});

test.each(["phone.yaml", "speaker.yaml", "lights.yaml"])("the add-on is handed every input of %s", (file) => {
  const { blueprint, variables } = read(file);
  for (const name of Object.keys(blueprint.input)) {
    expect(variables[name]).toBe(name);
    expect(ALARM_INPUTS).toContain(name);
  }
});

describe("an automation's inputs", () => {
  test("each keep their meaning", () => {
    const { alarm, problems } = alarmOfInputs("automation.a", {
      place: " Parents ",
      threats: [],
      include_tests: false,
      pre_alerts: false,
      phones: "0123abc",
      notify_actions: ["notify.family", "", "notify.family"],
      with_map: true,
      speakers: "media_player.Kitchen, media_player.hall",
      voice: "tts.voice",
      volume: 0,
      times: 2.5,
      all_clears: false,
      lights: ["light.hall"],
      flashes: 0,
      hold: "7",
    });
    expect(problems).toEqual([]);
    expect(alarm).toEqual({
      id: "automation.a",
      place: "Parents",
      ringSeconds: 60,
      quietWhenAway: false,
      sirens: [],
      threats: [],
      tests: false,
      preAlerts: false,
      phoneDevices: ["0123abc"],
      phones: ["notify.family"],
      withMap: true,
      speakers: ["media_player.kitchen", "media_player.hall"],
      voice: "tts.voice",
      volume: 0,
      times: 2,
      allClears: false,
      lights: ["light.hall"],
      flashes: 0,
      holdMinutes: 7,
    });
  });

  test("that cannot be used are named, and the devices still ring", () => {
    const inputs = { speakers: ["media_player.a"], volume: "loud", threats: ["rocket"], place: "" };
    const { alarm, problems } = alarmOfInputs("automation.a", inputs);
    expect(alarm).toMatchObject({ speakers: ["media_player.a"], volume: 80, threats: undefined, place: "home" });
    expect(problems).toEqual([
      expect.stringMatching(/^automation.a, input threats: "rocket" cannot be used/),
      expect.stringMatching(/^automation.a, input volume: "loud" cannot be used/),
    ]);
  });
});
