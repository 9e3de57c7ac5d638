// Faults that users of other alert clients have met, each as the smallest feed that shows it. Times are seconds.
import { AIRCRAFT, AWAY, END, HOME, INFILTRATION, PRE, ROCKETS } from "../support/messages.ts";
import { live, payload, reply } from "./recording.ts";

const options = { city_names: [HOME] };
const first = payload(1, ROCKETS, [HOME]);

export const rules = {
  "a siren opens the window and the timer closes it": {
    options,
    feed: [live(0, 1, ROCKETS, [HOME], { id: "134192850880000000", desc: "היכנסו למרחב המוגן ושהו בו 10 דקות" })],
    states: {
      1: {
        main: "on",
        city: "on",
        active_alert: "on",
        city_active_alert: "on",
        pre_alert: "off",
        city_pre_alert: "off",
        history_list: "1",
      },
      118: { main: "on" },
      126: {
        main: "off",
        city: "off",
        city_active_alert: "off",
        status: "alert",
        "input_text.red_alert": "אין התרעות",
      },
      606: { status: "ok" },
    },
    attributes: {
      1: {
        main: { active_now: true, cat: 1, cities: [HOME], data: HOME, data_count: 1, duration: 600, alerts_count: 1 },
      },
      126: { main: { active_now: false, cities: [], prev_title: ROCKETS, prev_cities: [HOME], prev_duration: 600 } },
    },
    events: [
      {
        id: 134192850880000000,
        category: 1,
        title: ROCKETS,
        cities: [HOME],
        alerts_count: 1,
        is_test: false,
        threat: "rockets",
      },
    ],
    cityEvents: ["alert", "expired"],
  },
  "pre-alert, siren, all-clear": {
    options,
    feed: [live(0, 10, PRE, [HOME]), live(60, 1, ROCKETS, [HOME]), live(700, 10, END, [HOME])],
    states: {
      1: {
        city_pre_alert: "on",
        city_active_alert: "off",
        active_alert: "off",
        status: "pre_alert",
        history_list: "0",
      },
      61: { city_pre_alert: "off", pre_alert: "off", city_active_alert: "on", status: "alert" },
      699: { status: "alert" },
      701: { main: "off", city: "off", status: "ok", history_list: "1" },
    },
    events: ["pre_alert", "alert", "all_clear"],
    cityEvents: ["pre_alert", "alert", "all_clear"],
  },
  "another town's all-clear and pre-alert leave my siren on": {
    options,
    feed: [live(0, 1, ROCKETS, [HOME]), live(10, 10, END, [AWAY]), live(20, 10, PRE, [AWAY])],
    states: {
      11: { city_active_alert: "on" },
      60: { city_active_alert: "on", city_pre_alert: "off", status: "alert" },
    },
  },
  "another town's siren does not turn my pre-alert into one": {
    options,
    feed: [live(0, 10, PRE, [HOME]), live(30, 1, ROCKETS, [AWAY])],
    states: { 31: { city_active_alert: "off", city_pre_alert: "on", active_alert: "on", status: "pre_alert" } },
    cityEvents: ["pre_alert", "expired"],
  },
  "live category 13 is an infiltration": {
    options,
    feed: [live(0, 13, INFILTRATION, [HOME]), live(400, 10, "חדירת מחבלים -  החשש הוסר", [HOME])],
    states: { 1: { city_active_alert: "on", city_pre_alert: "off" }, 401: { main: "off", status: "ok" } },
    events: [{ type: "alert", threat: "infiltration" }, "all_clear"],
  },
  "category 13 with a pre-alert's title is a pre-alert": {
    options,
    feed: [live(0, 13, PRE, [HOME])],
    states: { 1: { pre_alert: "on", city_pre_alert: "on", active_alert: "off" } },
    attributes: { 1: { main: { special_update: true } } },
  },
  "a pre-alert or an unknown message never lowers an alert": {
    options,
    feed: [
      live(0, 1, ROCKETS, [HOME]),
      live(20, 10, "יש לשהות בסמיכות למרחב המוגן", [HOME]),
      live(40, 10, "הודעה בנוסח חדש", [HOME]),
    ],
    states: { 41: { city_active_alert: "on", city_pre_alert: "off", status: "alert" } },
    events: ["alert", "pre_alert", "notice"],
  },
  "one threat's all-clear leaves the other running": {
    options,
    feed: [
      live(0, 6, AIRCRAFT, [HOME]),
      live(30, 1, ROCKETS, [HOME]),
      live(300, 10, `${AIRCRAFT} - ${END}`, [HOME]),
      live(700, 10, `${ROCKETS} -  ${END}`, [HOME]),
    ],
    states: { 301: { status: "alert" }, 701: { status: "ok" } },
    cityEvents: [
      { threat: "aircraft" },
      { threat: "rockets" },
      { type: "all_clear", status: "alert" },
      { type: "all_clear", status: "ok" },
    ],
  },
  "cumulative payloads tell each area once": {
    options,
    feed: [
      reply(0, "live", first),
      reply(2, "live", first),
      live(4, 1, ROCKETS, [HOME, AWAY, AWAY]),
      live(20, 1, ROCKETS, [AWAY]),
    ],
    states: { 21: { history_list: "2", history_cities: "2" } },
    events: [
      { new_cities: [HOME], alerts_count: 1 },
      { new_cities: [AWAY], alerts_count: 2 },
    ],
    cityEvents: ["alert", "expired"],
  },
  "an old payload from a cache revives nothing": {
    options,
    feed: [reply(0, "live", first), live(300, 10, END, [HOME]), reply(303, "live", first)],
    states: { 304: { main: "off", status: "ok" } },
    events: ["alert", "all_clear"],
  },
  "a nationwide alert reaches me": {
    options,
    feed: [live(0, 1, ROCKETS, ["ברחבי הארץ"]), live(600, 10, END, ["כל הארץ"])],
    states: { 1: { city: "on", city_active_alert: "on", status: "alert" }, 601: { status: "ok" } },
  },
  "drills and system tests stay silent": {
    options,
    feed: [
      live(0, 101, `תרגיל ${ROCKETS}`, [HOME]),
      live(10, 1, ROCKETS, ["בדיקה מחזורית"]),
      live(20, 1, ROCKETS, ["בדיקה", HOME]),
    ],
    states: { 19: { main: "off" }, 21: { city_active_alert: "on" } },
    events: [{ cities: [HOME] }],
  },
  "marks and NULs are read, and junk changes nothing": {
    options,
    feed: [
      reply(0, "live", `\ufeff${JSON.stringify(first)}\0\0`),
      reply(2, "live", "<html>errorpage_adom</html>"),
      reply(4, "live", '{"id":'),
      reply(6, "live", "\ufeff\r\n"),
    ],
    states: { 7: { city_active_alert: "on" } },
    events: ["alert"],
  },
};
