// Quirks of Tzofar's messages and of the archive. Times are seconds.
import { ROCKETS } from "../support/messages.ts";
import { reply, row, tzofar, tzofarMessage } from "./recording.ts";

const HOME = "אילת";
const HOME_ID = 4;
const options = { city_names: [HOME], language: "en", tzofar: true };
const ENDED = "עדכון פיקוד העורף - סיום אירוע";
const archived = ({ alertDate, title, data, category }) => {
  const [day, time] = alertDate.split(" ");
  return {
    data,
    date: day.split("-").reverse().join("."),
    time,
    dateTime: `${day}T${time.slice(0, 5)}:00`,
    category,
    category_Desc: title,
    matrixId: 0,
    rid: 1,
  };
};

export const feeds = {
  "Tzofar's usual all-clear names no threat": {
    options,
    feed: [tzofar(0, 0, [HOME]), tzofarMessage(600, 1, ENDED, "האירוע הסתיים באזורים *אילת, ערבה*", [HOME_ID])],
    cityEvents: ["alert", { type: "all_clear", reason: "all_clear" }],
  },
  "Tzofar says to stay near": {
    options,
    feed: [
      tzofarMessage(0, 2, "מבזק פיקוד העורף - שהייה בסמיכות למרחב מוגן", "שהו בסמוך למרחב מוגן באילת", [HOME_ID]),
      tzofar(100, 0, [HOME]),
      tzofarMessage(
        700,
        1,
        "עדכון פיקוד העורף - יציאה מהמרחב המוגן",
        "ניתן לצאת אך יש להישאר בקרבת המרחב המוגן באילת",
        [HOME_ID],
      ),
    ],
    cityEvents: [
      { type: "pre_alert", instruction: "stay_near" },
      "alert",
      { type: "all_clear", instruction: "stay_near" },
    ],
  },
  "Tzofar's id for the whole country": {
    options,
    feed: [
      tzofarMessage(
        0,
        0,
        "מבזק פיקוד העורף - התרעה מקדימה",
        "בדקות הקרובות צפויות להתקבל התרעות ברחבי הארץ",
        [10000000],
      ),
    ],
    states: { 1: { status: "pre_alert" } },
  },
  "Tzofar's threat 9 is a drill": { options, feed: [tzofar(0, 9, [HOME])], events: [] },
  "Tzofar cuts a long name short": {
    options: { ...options, city_names: ["אשדוד -יא,יב,טו,יז,מרינה,סיטי"] },
    feed: [tzofar(0, 0, ["אשדוד -יא,יב,טו,יז,מרינה,סיט"])],
    states: { 1: { status: "alert" } },
  },
  "the archive's shape since November 2026": {
    options,
    feed: [
      reply(0, "history", {
        alarmsGroupedByDate: [{ key: "10.03.2026", value: [archived(row(-290, 1, ROCKETS, HOME))] }],
      }),
    ],
    states: { 1: { main: "off", status: "alert", history_list: "1" } },
  },
};
