import { expect, test } from "vitest";
import { isoTime } from "../../src/base/time.ts";
import { HistoryReader } from "../../src/sources/history/decode.ts";
import { AWAY, END, HOME, ROCKETS } from "../support/messages.ts";
import { at, catalog, rowAt } from "../support/play.ts";

const read = (rows, now = at(100), reader = new HistoryReader()) =>
  reader.read(typeof rows === "string" ? rows : JSON.stringify(rows), catalog, now);
const areas = ({ messages }) => messages.map((message) => message.areas.map((area) => area.name));
const [mine, theirs] = [rowAt(0, 1, ROCKETS, HOME), rowAt(0, 1, ROCKETS, AWAY)];

test("rows of one second are one message, oldest first, and a row is given only once", () => {
  const reader = new HistoryReader();
  expect(areas(read([rowAt(50, 13, END, HOME), mine], at(100), reader))).toEqual([[HOME], [HOME]]);
  read("", at(100), reader);
  expect(areas(read([rowAt(50, 13, END, HOME), mine, theirs], at(100), reader))).toEqual([[AWAY]]);
});

test("a bad row costs only itself", () => {
  const reading = read([
    null,
    5,
    { ...mine, alertDate: "soon" },
    { ...mine, data: 7 },
    { ...mine, alertDate: "2099-01-01 00:00:00" },
    theirs,
  ]);
  expect(areas(reading)).toEqual([[AWAY]]);
  expect(reading.skipped).toHaveLength(5);
});

test("a reply that is cut off is a failure whose whole rows still count", () => {
  const reading = read(JSON.stringify([mine, theirs]).slice(0, -20));
  expect(areas(reading)).toEqual([[HOME]]);
  expect(reading.failure.message).toContain("cut off");
});

test("the archive's time is its date and time, not its rounded alertDate", () => {
  const row = {
    data: HOME,
    date: "10.03.2026",
    time: "14:00:32",
    alertDate: "2026-03-10T14:01:00",
    category: 2,
    category_desc: "חדירת כלי טיס עוין",
  };
  expect(read([row]).messages).toMatchObject([{ at: at(32), cat: 6, threat: "aircraft" }]);
});

test("in the repeated hour, a row is never in the future or later than the row above it", () => {
  const rows = ["01:10:00", "01:50:00", "01:05:00"].map((time) => ({ ...mine, alertDate: `2026-10-25 ${time}` }));
  const times = read(rows, Date.parse("2026-10-25T01:11:00+02:00")).messages.map((message) =>
    isoTime(message.at).slice(11),
  );
  expect(times).toEqual(["01:05:00.000+03:00", "01:50:00.000+03:00", "01:10:00.000+02:00"]);
});
