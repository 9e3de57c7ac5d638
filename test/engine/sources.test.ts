import { expect, test } from "vitest";
import { idFromTime } from "../../src/alerts/message.ts";
import { stillTrue } from "../../src/status/still-true.ts";
import {
  AIRCRAFT,
  AWAY,
  allClear,
  END,
  HOME,
  PRE,
  payload,
  preAlert,
  ROCKETS,
  row,
  siren,
  tzofarAlert,
} from "../support/messages.ts";
import { at, catalog, play, rowAt } from "../support/play.ts";

const sirenRow = (seconds, area = HOME) => rowAt(seconds, 1, ROCKETS, area);
const clearRow = (seconds) => rowAt(seconds, 13, END, HOME);
const instruction = (seconds, instructionType, bodyHe, area = HOME) => ({
  type: "SYSTEM_MESSAGE",
  data: {
    time: `${at(seconds) / 1000}`,
    titleHe: "עדכון פיקוד העורף - סיום אירוע",
    bodyHe,
    instructionType,
    citiesIds: [catalog.byKey(area).shapes[0], 999_999],
  },
});

test("a row is an alarm under two minutes old, and silent from then on", () => {
  expect(play().history(119, sirenRow(0)).told()).toEqual(["alert"]);
  const old = play().history(120, sirenRow(0));
  expect([old.told(), old.state(), old.state("status"), old.state("history_list")]).toEqual([[], "off", "alert", "1"]);
});

test("the countdown of a row runs from its own time", () => {
  expect(play().history(30, sirenRow(0)).attributes("status").shelter_by).toBe("2026-03-10T14:01:30.000+02:00");
});

test("an attack that is over by the first reply leaves no trace on a sensor", () => {
  const p = play().history(0, clearRow(-200), sirenRow(-900), rowAt(-1200, 14, PRE, HOME));
  expect([p.flips("status"), p.events(), p.attributes("status").reason]).toEqual([["ok"], [], "all_clear"]);
});

test("a row neither revives nor prolongs what has ended", () => {
  expect(
    play()
      .live(0, siren([HOME]))
      .live(100, allClear([HOME]))
      .history(110, sirenRow(-2))
      .flips("status"),
  ).toEqual(["ok", "alert", "ok"]);
  expect(
    play()
      .live(100, allClear([HOME]))
      .history(110, sirenRow(0))
      .told(),
  ).toEqual(["all_clear"]);
  expect(
    play()
      .live(0, siren([HOME], { desc: "10 דקות" }))
      .at(700)
      .restart(700)
      .history(701, sirenRow(1))
      .flips("status"),
  ).toEqual(["ok", "alert", "ok"]);
});

test("a late all-clear never ends a newer siren, even one that was no news", () => {
  expect(
    play()
      .live(0, siren([HOME]))
      .history(10, clearRow(-5))
      .told(),
  ).toEqual(["alert"]);
  expect(
    play()
      .live(0, siren([HOME]))
      .live(50, siren([HOME]))
      .history(55, clearRow(30))
      .state("status"),
  ).toBe("alert");
});

test("a late all-clear is not announced when the same reply has a newer siren", () => {
  const p = play()
    .live(0, siren([HOME]))
    .history(1000, sirenRow(700), clearRow(600), sirenRow(-2));
  expect([p.told(), p.flips("status")]).toEqual([["alert"], ["ok", "alert"]]);
});

test("the history file settles a live all-clear that a cache kept from before the siren", () => {
  const late = allClear([HOME], { id: idFromTime(at(-60)) });
  expect(
    play()
      .live(0, siren([HOME]))
      .live(600, late)
      .history(610, clearRow(595))
      .cityEvents(),
  ).toMatchObject([{ type: "alert" }, { type: "all_clear", source: "history" }]);
});

test("a pre-alert's row does not follow the siren, but a missed siren's row does follow a pre-alert", () => {
  expect(
    play()
      .live(30, siren([HOME]))
      .history(40, rowAt(0, 14, PRE, HOME))
      .told(),
  ).toEqual(["alert"]);
  expect(
    play()
      .live(30, preAlert([HOME]))
      .history(40, sirenRow(0))
      .told(),
  ).toEqual(["pre_alert", "alert"]);
});

test("a second siren that only the history file has is told", () => {
  expect(
    play()
      .live(0, siren([HOME]))
      .history(80, sirenRow(70), sirenRow(-2))
      .told(),
  ).toEqual(["alert", "alert"]);
});

test("when Tzofar tells first, the live file's instruction still counts", () => {
  const p = play()
    .tzofar(0, tzofarAlert(at(0), 0, [HOME]))
    .live(4, siren([HOME], { desc: "שהו 10 דקות" }));
  expect([p.events().length, p.attributes().duration, p.state("history_list"), p.at(604).state("status")]).toEqual([
    1,
    600,
    "1",
    "ok",
  ]);
});

test("Tzofar's all-clear ends only the threat that its body names, and a negation nothing", () => {
  const p = play()
    .tzofar(0, tzofarAlert(at(0), 5, [HOME]))
    .tzofar(1, tzofarAlert(at(1), 0, [HOME]));
  p.tzofar(100, instruction(100, 1, "האירוע לא הסתיים בחולון")).tzofar(
    150,
    instruction(150, 1, "אירוע ירי רקטות טרם הסתיים"),
  );
  expect(p.attributes("status").threats).toEqual(["rockets", "aircraft"]);
  p.tzofar(200, instruction(200, 1, "אירוע חדירת כלי טיס הסתיים בחולון"));
  expect(p.attributes("status").threats).toEqual(["rockets"]);
  expect(p.events().at(-1)).toMatchObject({ type: "all_clear", title: `${AIRCRAFT} - ${END}`, category: 10 });
});

test("Tzofar's pre-alert names areas by id, under today's names; its drill is silent", () => {
  const p = play({ city_names: ["נחשולים"] })
    .tzofar(0, tzofarAlert(at(0), 0, ["נחשולים"], { isDrill: true }))
    .tzofar(5, instruction(5, 0, "", "דור"));
  expect(p.events()).toMatchObject([{ type: "pre_alert", cities: ["דור, נחשולים"] }]);
});

test("in the repeated hour, last hour's siren is not played again after a restart, and a new one is", () => {
  const start = Date.parse("2026-10-25T01:30:00+03:00");
  const old = row(start, 1, ROCKETS, HOME);
  const p = play({}, { start }).history(10, old).at(3600).restart(3630).history(3631, old);
  expect([p.events().length, p.state("history_list")]).toEqual([1, "1"]);
  expect(p.history(3700, row(start + 3_690_000, 1, ROCKETS, AWAY), old).events()).toHaveLength(2);
});

test("a restart keeps the window, and one a day later is off with nothing to tell", () => {
  const first = siren([HOME]);
  const p = play().live(0, first).restart(20).live(21, first);
  expect([p.flips("city"), p.told()]).toEqual([["off", "on"], ["alert"]]);
  p.restart(86_400);
  expect([p.state(), p.state("status"), p.told(), p.attributes().prev_cities]).toEqual([
    "off",
    "ok",
    ["alert"],
    [HOME],
  ]);
  expect(p.updates.filter((update) => update.closed)).toHaveLength(1);
});

test("a live all-clear that was issued before another source's siren neither ends it nor swallows it", () => {
  const late = allClear([HOME], { id: idFromTime(at(590)) });
  expect(
    play()
      .tzofar(600, tzofarAlert(at(600), 0, [HOME]))
      .live(612, late)
      .told(),
  ).toEqual(["alert"]);
  expect(play().live(640, late).history(645, sirenRow(620), clearRow(590)).told()).toEqual(["all_clear", "alert"]);
});

test.each([
  ["minutes before it", 0, -300],
  ["in its own second", 0, 0],
  ["just before it, while our clock is ten seconds slow", 10, 7],
])("a live all-clear that was issued %s does not end a siren", (_, sounded, issued) => {
  const p = play()
    .tzofar(0, tzofarAlert(at(sounded), 0, [HOME]))
    .live(2, allClear([HOME], { id: idFromTime(at(issued)) }));
  expect([p.told(), p.state("status")]).toEqual([["alert"], "alert"]);
  expect(p.live(600, allClear([HOME], { id: idFromTime(at(595)) })).state("status")).toBe("ok");
});

test("an all-clear is ordered against the last source that named the siren, across a restart", () => {
  const sirenOf = (seconds) => siren([HOME], { id: idFromTime(at(seconds)) });
  const p = play()
    .live(0, sirenOf(-3))
    .live(30, sirenOf(27))
    .tzofar(80, tzofarAlert(at(80), 0, [HOME]))
    .restart(82)
    .live(84, allClear([HOME], { id: idFromTime(at(75)) }));
  expect(p.state("status")).toBe("alert");
  expect(play().live(0, sirenOf(10)).history(15, clearRow(7)).state("status")).toBe("alert");
});

test("a live all-clear that a cache kept for minutes does not swallow a siren's row", () => {
  const stale = allClear([HOME], { id: idFromTime(at(-300)) });
  expect(play().live(0, stale).history(5, sirenRow(-15)).told()).toEqual(["all_clear", "alert"]);
});

test("an all-clear from before a notice to stay inside ends nothing", () => {
  const early = allClear([HOME]);
  const p = play()
    .live(0, siren([HOME], { id: "1" }))
    .live(600, payload(10, "יש להמשיך לשהות במרחב המוגן", [HOME]))
    .live(604, early)
    .history(608, clearRow(590));
  expect([p.told(), p.state("status")]).toEqual([["alert", "notice"], "alert"]);
});

test("an all-clear's row ends an alert only if it is later than the last listing of an order to stay", () => {
  const notice = payload(10, "יש להמשיך לשהות במרחב המוגן", [HOME], { id: idFromTime(at(590)) });
  const p = play().history(5, sirenRow(0)).live(608, notice).history(615, clearRow(600));
  expect(p.state("status")).toBe("alert");
  expect(p.history(625, clearRow(609)).attributes("status").reason).toBe("all_clear");
});

test.each([
  ["cleared", (p) => p.at(110).command({ action: "clear" })],
  ["expired", (p) => p.at(705)],
])("an all-clear from before the siren leaves a status that is %s as it is, and its own mends it", (reason, end) => {
  const early = allClear([HOME], { id: idFromTime(at(90)) });
  const p = play().live(100, siren([HOME], { desc: "10 דקות" }));
  end(p);
  p.restart(706).live(710, early).history(715, clearRow(90));
  expect([p.attributes("status").reason, p.told()]).toEqual([reason, ["alert", reason]]);
  expect(p.live(800, allClear([HOME])).attributes("status").reason).toBe("all_clear");
});

test("a place that follows one threat is told to come out only as things are when the word reaches it", () => {
  const options = { city_names: [], places: [{ name: "p", city_names: [HOME], threats: ["rockets"] }] };
  const sounded = () => play(options).live(0, siren([HOME]));
  const waiting = sounded()
    .live(608, payload(6, AIRCRAFT, [HOME]))
    .history(615, rowAt(602, 13, `${ROCKETS} - ${END}`, HOME))
    .live(1200, payload(10, `${AIRCRAFT} - ${END}`, [HOME]));
  expect(waiting.cityEvents().map(({ reason }) => reason)).toEqual([null, null, "all_clear"]);
  const late = sounded().live(600, allClear([HOME]));
  const retold = () => stillTrue(late.monitor().snapshot, late.cityEvents()[1]);
  expect(retold().reason).toBe("all_clear");
  late.live(630, payload(6, AIRCRAFT, [HOME]));
  expect(retold()).toBeUndefined();
});

test("Tzofar's all-clear and the live file's tell my place once, and one for a threat leaves the other to a general one", () => {
  const ended = (p) => p.tzofar(600, instruction(600, 1, "אירוע ירי רקטות וטילים הסתיים")).live(605, allClear([HOME]));
  const rockets = () => play().live(0, siren([HOME]));
  const general = rockets()
    .tzofar(600, instruction(600, 1, "האירוע הסתיים בחולון"))
    .live(605, allClear([HOME]));
  expect(general.told()).toEqual(["alert", "all_clear"]);
  expect(
    ended(rockets().live(5, payload(6, AIRCRAFT, [HOME])))
      .cityEvents()
      .map(({ reason }) => reason),
  ).toEqual([null, null, null, "all_clear"]);
});

test.each([
  [4, "within 90 seconds"],
  [30, "within 60 seconds"],
  [100, "immediately"],
])("a siren that is told %i s late says to take shelter %s", (late, words) => {
  const p = play({ language: "en" }).history(late, sirenRow(0));
  const prompt = play({ language: "en" }).live(0, siren([HOME]));
  const delayed = stillTrue(prompt.at(late).monitor().snapshot, prompt.cityEvents()[0]);
  for (const { message } of [p.cityEvents()[0], p.attributes("status"), delayed])
    expect(message).toBe(`Take shelter ${words}. Rocket and missile fire in Holon.`);
});

test.each([
  ["late, after one on time", 0, 30, 60],
  ["on time, after a late one", 30, 0, 90],
  ["late, after a later one", 45, 20, 70],
])("a second siren heard %s has its own seconds left, through a restart too", (_, firstLag, lag, left) => {
  const p = play({ language: "en" })
    .history(firstLag, sirenRow(0))
    .history(300 + lag, sirenRow(300));
  const message = `Take shelter within ${left} seconds. Rocket and missile fire in Holon.`;
  expect(p.told()).toEqual(["alert", "alert"]);
  expect([p.cityEvents()[1].message, p.attributes("status").message]).toEqual([message, message]);
  expect(p.restart(340).attributes("status").message).toBe(message);
});

test("the seconds left stay as they were when the live file repeats a siren that a row told late", () => {
  const p = play({ language: "en" })
    .history(30, sirenRow(0))
    .live(32, siren([HOME], { desc: "שהו 10 דקות" }));
  expect(p.attributes("status")).toMatchObject({
    desc: "שהו 10 דקות",
    message: "Take shelter within 60 seconds. Rocket and missile fire in Holon.",
  });
});

test("fresh rows of one reply that undo each other tell only the last word", () => {
  const again = play()
    .live(0, siren([HOME]))
    .history(700, sirenRow(695), clearRow(650));
  expect([again.told(), again.flips("status")]).toEqual([
    ["alert", "alert"],
    ["ok", "alert"],
  ]);
  const over = play().history(110, clearRow(100), sirenRow(5));
  expect([over.told(), over.flips("city_active_alert"), over.state("history_list")]).toEqual([
    ["all_clear"],
    ["off"],
    "1",
  ]);
});

test("with a clock that is behind and no server's time, a row that has just appeared is still news", () => {
  expect(play().history(0).history(10, sirenRow(500)).history(20, sirenRow(500)).told()).toEqual(["alert"]);
});

test("a push with a known id and other areas is new, and Tzofar's former name is today's area", () => {
  const push = (area) => tzofarAlert(at(0), 0, [area], { notificationId: "same" });
  const p = play({ city_names: ["נחשולים"] })
    .tzofar(0, push(AWAY))
    .tzofar(1, push("נחשולים"))
    .live(3, siren(["דור, נחשולים"]));
  expect(p.told()).toEqual(["alert"]);
});
