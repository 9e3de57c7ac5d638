// Faults found with real traffic of 2026, each as the smallest feed that shows it. Times are seconds.
import { AIRCRAFT, END, INFILTRATION, PRE, ROCKETS } from "../support/messages.ts";
import { history, live, row, tzofar } from "./recording.ts";

const HOME = "אילת";
const options = { city_names: [HOME], language: "en", tzofar: true };
const HOUR = 3600;

export const orders = {
  "an all-clear that is listed again never ends a newer siren": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(600, 10, END, [HOME]),
      tzofar(634, 0, [HOME]),
      live(635, 10, END, [HOME]),
      live(646, 10, END, [HOME]),
      live(658, 1, ROCKETS, [HOME]),
    ],
    states: { 636: { status: "alert" }, 647: { status: "alert", city_active_alert: "on" } },
    cityEvents: ["alert", "all_clear", "alert", "expired"],
  },
  "nor does it hide a siren that only the history file tells": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(600, 10, END, [HOME]),
      live(635, 10, END, [HOME]),
      history(640, row(630, 1, ROCKETS, HOME), row(590, 13, END, HOME)),
      live(646, 10, END, [HOME]),
    ],
    states: { 647: { status: "alert" } },
    cityEvents: ["alert", "all_clear", { type: "alert", source: "history" }, "expired"],
  },
  "a quick all-clear counts once a row gives its time": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(50, 10, END, [HOME]),
      history(60, row(48, 13, END, HOME), row(-2, 1, ROCKETS, HOME)),
    ],
    states: { 55: { status: "alert" }, 61: { status: "ok" } },
    cityEvents: ["alert", { type: "all_clear", source: "history" }],
  },
  "payloads that take turns tell each thing once": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(20, 10, PRE, [HOME]),
      live(40, 1, ROCKETS, [HOME]),
      live(55, 10, PRE, [HOME]),
    ],
    cityEvents: ["alert", "pre_alert", "expired"],
  },
  "only rockets have a countdown": {
    options: { ...options, city_names: ["חולון"] },
    feed: [live(0, 6, AIRCRAFT, ["חולון"]), live(100, 1, ROCKETS, ["חולון"])],
    cityEvents: [
      { instruction: "shelter_now", shelter_seconds: 0, message: /^\D+$/ },
      { instruction: "shelter", shelter_seconds: 90, message: /90/ },
      "expired",
    ],
  },
  "a general all-clear leaves a threat that has an ending of its own": {
    options,
    feed: [live(0, 7, "אירוע חומרים מסוכנים", [HOME]), live(100, 1, ROCKETS, [HOME]), live(700, 10, END, [HOME])],
    states: { 701: { status: "alert" } },
    attributes: {
      101: { status: { instruction: "shelter" } },
      701: { status: { threats: ["hazmat"], instruction: "seal_indoors" } },
    },
  },
  "an infiltration can last seven hours": {
    options,
    feed: [live(0, 13, INFILTRATION, [HOME]), live(7 * HOUR, 10, "הוסר החשש לחדירת מחבלים", [HOME])],
    states: { [7 * HOUR - 1]: { status: "alert" } },
    cityEvents: ["alert", { type: "all_clear", reason: "all_clear" }],
  },
  "'not even after 10 minutes' is no time to stay": {
    options,
    feed: [live(0, 10, "היכנסו מיד למרחב המוגן", [HOME], { desc: "אין לצאת מהמרחב המוגן גם לא בחלוף 10 דקות." })],
    states: { 1200: { status: "alert" } },
  },
  "an order to stay raises a status that had lapsed, with no siren": {
    options: { ...options, alert_expiry: 15 },
    feed: [live(0, 1, ROCKETS, [HOME]), live(1000, 10, "המשך שהייה במרחב המוגן", [HOME]), live(1500, 10, END, [HOME])],
    states: { 999: { status: "ok" }, 1001: { status: "alert", city_active_alert: "off" }, 1501: { status: "ok" } },
    cityEvents: ["alert", "expired", { type: "notice", status: "alert" }, { type: "all_clear", reason: "all_clear" }],
  },
  "'come out but stay near' stands until it is lifted": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(600, 10, "ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו", [HOME]),
      live(1800, 10, "סיום שהייה בסמיכות למרחב המוגן", [HOME]),
    ],
    attributes: {
      1799: { status: { instruction: "stay_near", message: /near|close/ } },
      1801: { status: { instruction: "all_clear" } },
    },
    cityEvents: [
      "alert",
      { type: "all_clear", instruction: "stay_near" },
      { type: "all_clear", instruction: "all_clear" },
    ],
  },
  "a siren for unnamed parts of the country is told to the country": {
    options,
    feed: [live(0, 3, "רעידת אדמה", ["בחלק מהאזורים בארץ"])],
    states: { 1: { main: "on", active_alert: "on", city: "off", status: "ok" } },
    events: [{ type: "alert", threat: "earthquake" }],
    cityEvents: [],
  },
};
