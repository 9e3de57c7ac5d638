import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stateOf, untilReported, untilState } from "../support/core.ts";
import { FAILURES } from "../support/failures.ts";
import { IDLE, status } from "../support/feed.ts";
import { AWAY, HOME, siren } from "../support/messages.ts";
import { scratch } from "../support/product.ts";
import { canControlCore, coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";

test("no failure of the feed ends an alert, and after a minute a notification names the cause", async () => {
  const r = await coreRig({ timer: 3, language: "en" });
  const feedSensor = async () => (await stateOf(r.id("feed"))).attributes.sources.live;
  r.feed.history = status(403);
  r.feed.archive = status(403);
  r.feed.live = siren([HOME]);
  await untilState(r.id(), "on");
  for (const [name, reply, cause] of FAILURES) {
    r.feed.live = reply;
    await until(async () => cause.test((await feedSensor()).error), name);
  }
  r.feed.live = status(403);
  await untilState(r.id("feed"), "off");
  await until(async () => /403.*Israel.*cloud or VPN/.test((await r.note("blind"))?.message), "the notification");
  expect(await stateOf(r.id())).toMatchObject({ state: "on", attributes: { script_status: "error" } });
  expect((await stateOf(r.id("status"))).state).toBe("alert");
  expect(r.product.log.match(/live source fails|Blind:/g)).toEqual(["live source fails", "Blind:"]);

  r.feed.live = IDLE;
  await untilState(r.id("feed"), "on");
  await untilState(r.id(), "off");
  await until(async () => !(await r.note("blind")));
  expect(r.flips(r.id())).toEqual(["off", "on", "off"]);
  expect([r.events.length, r.cityEvents.length]).toEqual([1, 1]);
});

test("a healthy idle feed changes nothing, and the heartbeat still moves last_reported", async () => {
  const r = await coreRig();
  await r.polled(12);
  const before = await stateOf(r.id("feed"));
  r.changes.length = 0;
  await untilReported(r.id("feed"));
  expect(r.changes.filter(({ entity_id }) => entity_id.includes(r.base))).toEqual([]);
  expect((await stateOf(r.id("feed"))).last_updated).toBe(before.last_updated);
});

test.runIf(canControlCore).each([
  ["full", "size=64k"],
  ["read-only", "ro"],
])("a %s disk costs one line for each folder, and no alert", async (kind, flags) => {
  const disk = scratch();
  execFileSync("mount", ["-t", "tmpfs", "-o", flags, "tmpfs", disk]);
  onTestFinished(() => {
    execFileSync("umount", ["--lazy", disk]);
    rmSync(disk, { recursive: true });
  });
  if (kind === "full") writeFileSync(join(disk, "filler"), Buffer.alloc(64 * 1024));
  const r = await coreRig({ timer: 2 }, { www: join(disk, "www"), args: ["--data-dir", join(disk, "data")] });
  for (const area of [AWAY, HOME]) {
    r.feed.live = siren([area]);
    await r.polled();
  }
  await untilState(r.id("city_active_alert"), "on");
  r.feed.live = IDLE;
  await untilState(r.id(), "off");
  expect(r.events).toHaveLength(2);
  expect(r.product.log.match(/Cannot write to the \w+/g).sort()).toEqual([
    "Cannot write to the data",
    "Cannot write to the www",
  ]);

  execFileSync("mount", ["-o", "remount,rw,size=8m", disk]);
  const csv = await until(async () => {
    const reply = await fetch(`${r.product.url}/files/${r.base}_history.csv`);
    return reply.ok && (await reply.text());
  });
  expect(csv.trim().split("\n")).toHaveLength(2);
});
