// How the live file, the history file and Tzofar add up. Times are seconds.
import { AIRCRAFT, AWAY, END, HOME, INFILTRATION, ROCKETS } from "../support/messages.ts";
import { history, live, row, tzofar } from "./recording.ts";

const options = { city_names: [HOME] };

export const sources = {
  "history catches what the live file missed": {
    options,
    feed: [history(0), history(30, row(10, 1, ROCKETS, HOME)), history(40, row(10, 1, ROCKETS, HOME))],
    states: { 31: { city_active_alert: "on", history_list: "1" } },
    events: [{ type: "alert", source: "history" }],
  },
  "three sources, one alarm": {
    options: { ...options, tzofar: true },
    feed: [tzofar(0, 5, [HOME]), live(3, 6, AIRCRAFT, [HOME]), history(90, row(0, 2, AIRCRAFT, HOME))],
    states: { 91: { history_list: "1" } },
    events: [{ source: "tzofar", category: 6, threat: "aircraft" }],
  },
  "history numbers its categories its own way": {
    options,
    feed: [history(20, row(10, 13, END, AWAY), row(5, 10, INFILTRATION, HOME))],
    states: { 21: { city_active_alert: "on", history_cities: "1" } },
    cityEvents: [{ type: "alert", threat: "infiltration" }, "expired"],
  },
  "old rows sound no alarm": {
    options,
    feed: [history(0, row(-300, 1, ROCKETS, HOME), row(-7200, 1, ROCKETS, AWAY))],
    states: { 1: { main: "off", status: "alert", history_list: "2" } },
    events: [],
  },
  "a missed all-clear is announced late": {
    options,
    feed: [live(0, 1, ROCKETS, [HOME]), history(900, row(600, 13, END, HOME), row(-2, 1, ROCKETS, HOME))],
    states: { 901: { status: "ok" } },
    cityEvents: ["alert", "all_clear"],
  },
};
