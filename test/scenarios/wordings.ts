// Every wording of the shared samples/wordings.json, once through the live file and once as a history row.
import { AIRCRAFT, HOME, INFILTRATION, ROCKETS } from "../support/messages.ts";
import { sample } from "../support/shared.ts";
import { history, live, row } from "./recording.ts";

const options = { city_names: [HOME], language: "en" };
const NO_HEBREW = /^[^\u0590-\u05ff]+$/;

const THREATS = {
  rockets: { cat: 1, title: ROCKETS, instruction: "shelter" },
  aircraft: { cat: 6, title: AIRCRAFT, instruction: "shelter_now" },
  infiltration: { cat: 13, title: INFILTRATION, instruction: "hide" },
  earthquake: { cat: 3, title: "רעידת אדמה", instruction: "go_outside" },
  tsunami: { cat: 5, title: "חשש לצונאמי", instruction: "leave_coast" },
  hazmat: { cat: 7, title: "אירוע חומרים מסוכנים", instruction: "seal_indoors" },
  radiological: { cat: 4, title: "אירוע רדיולוגי", instruction: "seal_indoors" },
  other: { cat: 8, title: "אזהרה", instruction: "shelter_now" },
};

/** The city events that the wording must give. An end or a stay order follows a siren of its threat. */
function expected({ kind, threat }, source) {
  const spoken = { message: NO_HEBREW };
  const { instruction } = THREATS[threat ?? "rockets"];
  const warning = [{ type: "pre_alert", instruction: "get_ready", ...spoken }, "expired"];
  const notice = [{ type: "notice", status: "ok", instruction: null }];
  return {
    siren: [{ type: "alert", threat, instruction, ...spoken }, "expired"],
    stay: ["alert", { type: "notice", status: "alert", instruction, ...spoken }, "expired"],
    end: ["alert", { type: "all_clear", status: "ok", reason: "all_clear", instruction: "all_clear", ...spoken }],
    end_near: ["alert", { type: "all_clear", status: "ok", reason: "all_clear", instruction: "stay_near", ...spoken }],
    warning,
    warning_by_desc: source === "live" ? warning : notice,
    near: [{ type: "pre_alert", instruction: "stay_near", ...spoken }, "expired"],
    notice,
    drill: [],
  }[kind];
}

export function wordings() {
  const scenarios = {};
  for (const wording of JSON.parse(sample("wordings.json"))) {
    const { kind, title, desc } = wording;
    const siren = THREATS[wording.threat ?? "rockets"];
    const before = ["stay", "end", "end_near"].includes(kind) ? [live(0, siren.cat, siren.title, [HOME])] : [];
    const told = {
      live: live(600, wording.live, title, [HOME], { desc }),
      history: history(600, row(595, wording.history, title, HOME)),
    };
    for (const [source, line] of Object.entries(told)) {
      scenarios[`${kind}, ${source} ${wording[source]}: ${title}`] = {
        options,
        feed: [history(0), ...before, line],
        states: { 601: { city_active_alert: kind === "siren" ? "on" : "off" } },
        cityEvents: expected(wording, source),
      };
    }
  }
  return scenarios;
}
