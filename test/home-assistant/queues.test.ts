import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { EntityQueue } from "../../src/home-assistant/entity-queue.ts";
import { OUTBOX_SIZE, Outbox } from "../../src/home-assistant/outbox.ts";
import { Refused } from "../../src/home-assistant/refused.ts";
import { testLog } from "../support/play.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

describe("the outbox", () => {
  function outbox() {
    const [log, sent] = [testLog(), []];
    const box = new Outbox({
      destination: "X",
      log,
      now: () => performance.now(),
      maxAge: 120_000,
      isUrgent: (event) => "place" in event,
      describe: ({ title }) => title,
      stillTrue: (event) => event,
      isUncertain: () => false,
      onChange: () => undefined,
    });
    return { box, log, sent, send: async (event) => sent.push(event) };
  }

  test("news under two minutes old goes out as delayed; older news is dropped and logged", async () => {
    const { box, log, sent, send } = outbox();
    box.close();
    box.post({ title: "old" });
    await pass(1000);
    box.post({ title: "recent" });
    await pass(119_000);
    box.open(send);
    box.post({ title: "new" });
    await pass(0);
    expect([sent, box.unsent]).toEqual([[{ title: "recent", delayed: true }, { title: "new" }], []]);
    expect(log.lines).toEqual([expect.stringContaining("old, as it is too old")]);
  });

  test("an event stays until it is acknowledged, and a refused one is not tried again", async () => {
    const { box } = outbox();
    const send = vi.fn().mockRejectedValueOnce(new Error("lost")).mockRejectedValue(new Refused("no"));
    box.open(send);
    box.post({ title: "a" });
    await pass(10);
    expect(box.unsent).toHaveLength(1);
    await pass(5000);
    expect([send.mock.calls.length, box.unsent]).toEqual([2, []]);
  });

  test("after an outage, mine go out before the country's backlog", () => {
    const { box, sent, send } = outbox();
    box.close();
    for (const event of [{ title: "a" }, { title: "b" }, { title: "mine", place: "home" }]) box.post(event);
    box.open(send);
    expect(sent.map(({ title }) => title)).toEqual(["mine", "a", "b"]);
  });

  test("it is bounded, and gives up the country's news before mine", () => {
    const { box } = outbox();
    box.post({ place: "home" });
    for (let count = 0; count < 1000; count++) box.post({ title: count });
    expect([box.unsent.length, box.unsent[0].event, box.unsent.at(-1).event]).toEqual([
      OUTBOX_SIZE,
      { place: "home" },
      { title: 999 },
    ]);
  });
});

describe("the entity queue", () => {
  const view = (id, state, text, isMine = false) => ({
    id,
    label: "",
    isMine,
    writePolicy: "attributes",
    state: () => state,
    attributes: () => ({ text }),
  });
  function queue(answer = async () => undefined) {
    const [log, written] = [testLog(), []];
    const entities = new EntityQueue("x", log);
    entities.open(
      (id, json) =>
        written.push(`${id} ${JSON.parse(json).state} ${JSON.parse(json).attributes.text}`) &&
        answer(id, written.length),
    );
    return { entities, written, log };
  }

  test("attributes alone wait up to ten seconds unless they are urgent, and nothing unchanged is written", async () => {
    const { entities, written } = queue();
    for (const [text, isUrgent] of [
      [1, false],
      [2, false],
      [3, true],
      [3, true],
      [4, false],
      [5, false],
    ]) {
      entities.update([view("a", "on", text)], isUrgent);
      await pass(100);
    }
    expect(written).toEqual(["a on 1", "a on 3"]);
    await pass(10_000);
    expect(written.at(-1)).toBe("a on 5");
  });

  test("an off between two ons is never lost", async () => {
    const { entities, written } = queue();
    for (const state of ["on", "off", "on"]) entities.update([view("a", state, 1)], false);
    await pass(0);
    expect(written).toEqual(["a on 1", "a off 1", "a on 1"]);
  });

  test("an off that an outage or a failed write hid is written before the next on, and an old on never", async () => {
    const [entities, written] = [new EntityQueue("x", testLog()), []];
    const write = async (_id, _json, state) => written.push(state);
    for (const states of [
      ["off", "on"],
      ["off", "on", "off"],
    ]) {
      entities.close();
      for (const state of states) entities.update([view("a", state, 1)], false);
      entities.open(write);
      await pass(10);
    }
    expect(written).toEqual(["off", "on", "off"]);

    const failing = queue((_id, count) => (count === 2 ? Promise.reject(new Error("502")) : Promise.resolve()));
    for (const state of ["on", "off", "on"]) {
      failing.entities.update([view("a", state, 1)], false);
      await pass(10);
    }
    await pass(1000);
    expect(failing.written).toEqual(["a on 1", "a off 1", "a off 1", "a on 1"]);
  });

  test.each([
    ["that Core has not seen starts from off on a new connection", ["off"], true, ["off", "on"]],
    ["that Core has seen is restored as it is", ["off", "on"], true, ["on"]],
    ["gets no off on a connection that only froze", ["off"], false, ["on"]],
  ])("an on %s", async (_, seen, isNewConnection, expected) => {
    const [{ entities }, written] = [queue(), []];
    for (const state of seen) entities.update([view("a", state, 1)], false);
    await pass(10);
    entities.close();
    entities.update([view("a", "on", 1)], false);
    entities.open(async (_id, _json, state) => written.push(state), { isNewConnection });
    await pass(10);
    expect(written).toEqual(expected);
  });

  test("mine does not wait behind a write that hangs, and a failed write is tried again", async () => {
    const { entities, written } = queue((id, count) =>
      id === "big" ? new Promise(() => undefined) : count === 2 ? Promise.reject(new Error("502")) : Promise.resolve(),
    );
    entities.update([view("big", "on", 1)], false);
    entities.update([view("mine", "on", 1, true)], false);
    await pass(2000);
    expect(written).toEqual(["big on 1", "mine on 1", "mine on 1"]);
  });

  test("a siren that began and ended while writes failed is not played afterwards", async () => {
    const { entities, written } = queue((_id, count) =>
      count === 1 ? new Promise((_, reject) => setTimeout(reject, 5000)) : Promise.resolve(),
    );
    for (const state of ["off", "on", "off"]) entities.update([view("a", state, 1)], false);
    await pass(20_000);
    expect(written).toEqual(["a off 1", "a off 1"]);
  });

  test("a view that throws is logged, and its state still goes out", async () => {
    const { entities, written, log } = queue();
    entities.update([{ ...view("a", "on"), attributes: () => JSON.parse("{") }, view("b", "on", 1)], false);
    await pass(0);
    expect([written, log.lines.length]).toEqual([["a on undefined", "b on 1"], 1]);
  });
});
