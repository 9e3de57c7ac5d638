import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DAY, HOUR, MINUTE, SECOND } from "../../src/base/time.ts";
import { HistoryWatch } from "../../src/sources/archive/history-watch.ts";
import { MAX_PAGES, readPages } from "../../src/sources/archive/pages.ts";
import { ArchiveSchedule } from "../../src/sources/archive/schedule.ts";
import { archiveSource } from "../../src/sources/archive/source.ts";
import { Fetcher } from "../../src/sources/fetch.ts";
import { archiveRow, pagedArchive } from "../support/archive.ts";
import { status } from "../support/feed.ts";
import { AWAY, END, HOME, INFILTRATION, ROCKETS, row, siren } from "../support/messages.ts";
import { rig } from "../support/rig.ts";
import { sourceRig } from "../support/source.ts";
import { until } from "../support/wait.ts";

const ago = (minutes) => Date.now() - minutes * MINUTE;
/** Sirens elsewhere, newest first, a hundred to the minute from five minutes ago. */
const barrage = (count) =>
  Array.from({ length: count }, (_, n) => archiveRow(1e6 - n, ago(5 + Math.floor(n / 100)), 1, ROCKETS, `ישוב ${n}`));
const named = (messages) => messages.flatMap(({ areas }) => areas.map(({ name }) => name));

describe("reading the archive", () => {
  async function read(archive, mine = [HOME]) {
    const r = await sourceRig();
    r.feed.archive = archive;
    r.start(archiveSource(r.context, { myAreas: () => mine, areasAwaitingEnd: () => [] }));
    await until(() => r.health("archive"));
    return r;
  }

  test("the day of my areas and the country's go in as one reply, and each row once", async () => {
    const mine = [archiveRow(2e6, ago(4), 13, END, HOME), archiveRow(1, ago(30), 1, ROCKETS, HOME)];
    const r = await read(pagedArchive([mine[0], ...barrage(500), mine[1]]));
    expect(r.health("archive").status).toBe("ok");
    expect(r.replies[0].filter((message) => named([message]).includes(HOME)).map(({ type }) => type)).toEqual([
      "alert",
      "all_clear",
    ]);
    expect(r.replies.map((messages) => named(messages).length)).toEqual([502]);
  });

  test("paging is bounded, and the bound cuts off neither a district of mine nor a siren for the whole country", async () => {
    const mine = Array.from({ length: 150 }, (_, n) => `אזור תעשייה שלי ${n}`);
    const old = [...mine, "ברחבי הארץ"].map((name, n) => archiveRow(500 - n, ago(200), 1, ROCKETS, name));
    const archive = pagedArchive([...barrage(9000), ...old]);
    const r = await read(archive, mine);
    expect(r.health("archive").status).toBe("ok");
    expect(named(r.replies[0]).filter((name) => !name.startsWith("ישוב"))).toHaveLength(151);
    expect(archive.queries.filter(({ cities }) => !cities)).toHaveLength(MAX_PAGES);
  });

  test("a page that fails is a failure, and the pages before it still count", async () => {
    const pages = pagedArchive(barrage(500));
    const r = await read((request, response) =>
      (/lastCreatedOn/.test(request.url) ? status(503) : pages)(request, response),
    );
    expect([r.health("archive").error, named(r.replies.flat()).length]).toEqual([expect.stringContaining("503"), 200]);
  });

  test("if the server refuses to narrow it to my areas, the whole country is still read", async () => {
    const pages = pagedArchive([archiveRow(1, ago(30), 1, ROCKETS, HOME)]);
    const r = await read((request, response) =>
      (/cities=%/.test(request.url) ? status(400) : pages)(request, response),
    );
    expect([r.health("archive").status, named(r.replies.flat())]).toEqual(["failing", [HOME]]);
  });

  test("the former shape is read with one request", async () => {
    const r = await read([row(ago(10), 1, ROCKETS, AWAY)]);
    expect([r.feed.count("archive"), named(r.replies.flat())]).toEqual([1, [AWAY]]);
  });

  test("paging stops once it has gone back far enough", async () => {
    const { feed } = await sourceRig();
    const fetcher = new Fetcher();
    onTestFinished(() => fetcher.close());
    feed.archive = pagedArchive(barrage(3000));
    const { endedBy, rows } = await readPages(fetcher, new URL(feed.options.archive_url), ago(7.5));
    expect([endedBy, rows.size]).toEqual(["end", 399]);
  });

  test.each([
    ["a blind spell", ({ health }) => health.check(performance.now())],
    ["a live siren that the history file never lists", ({ intake }) => intake.live(JSON.stringify(siren([HOME])))],
  ])("after %s, the all-clear that was missed is fetched", async (what, begin) => {
    const rows = [];
    const r = await read(pagedArchive(rows));
    const [steady, system] = [performance.now.bind(performance), Date.now];
    let skipped = 2 * MINUTE;
    const spies = [
      vi.spyOn(performance, "now").mockImplementation(() => steady() + skipped),
      vi.spyOn(Date, "now").mockImplementation(() => system() + skipped),
    ];
    onTestFinished(() => spies.map((spy) => spy.mockRestore()));
    const unseenFor = vi.spyOn(r.context.health, "unseenFor");
    begin(r.context);
    await until(() => unseenFor.mock.calls.length > 0);
    rows.push(archiveRow(1, Date.now(), 13, END, HOME));
    skipped += 2 * MINUTE;
    if (what.includes("blind")) r.context.health.succeeded("live", performance.now());
    await until(() => r.replies.flat().some(({ type }) => type === "all_clear"));
  });
});

test("the running program finds an infiltration's ending in the archive once alert_expiry has passed", async () => {
  const rows = [HOME, AWAY].map((area, n) => archiveRow(1 - n, ago(90), 10, INFILTRATION, area));
  const archive = pagedArchive(rows);
  // Reads are a minute apart at least, so the program's steady clock runs at twenty times the speed.
  const fast = "const now = performance.now.bind(performance); performance.now = () => now() * 20";
  const r = await rig(
    {},
    { prepare: (feed) => (feed.archive = archive), node: ["--import", `data:text/javascript,${fast}`] },
  );
  const status = () => r.product.entity("sensor.red_alert_status");
  await until(async () => (await status()).state === "alert" && archive.queries.some(({ cities }) => !cities));
  rows.unshift(archiveRow(2, Date.now(), 13, "הוסר החשש לחדירת מחבלים", HOME));
  await until(async () => (await status()).attributes.reason === "all_clear");
  // No other kind of read asks by name for an area that is not mine.
  await until(() => archive.queries.some(({ cities }) => cities?.includes(AWAY)));
});

describe("the archive's schedule", () => {
  /** Runs it second by second. `world` gives the needs at each time. Gives the reads, with their times in seconds. */
  function run(duration, world = (_now) => ({})) {
    let now = 0;
    const at = () => ({ mine: [HOME], waiting: [], blindFor: 0, silentFor: 0, ...world(now) });
    const schedule = new ArchiveSchedule(
      {
        myAreas: () => at().mine,
        areasAwaitingEnd: () => at().waiting,
        blindFor: () => at().blindFor,
        historySilentFor: () => at().silentFor,
      },
      now,
    );
    const reads = [];
    for (; now <= duration; now += SECOND) {
      const read = schedule.due(now);
      if (!read) continue;
      reads.push({ second: now / SECOND, ...read });
      if (at().fails) schedule.failed(now);
      else schedule.succeeded(read, now, read.wholeCountry && at().isCutOff);
    }
    return reads;
  }
  const seconds = (reads) => reads.map(({ second }) => second);

  test("a quiet day has the read at start, and a short one a day later", () => {
    expect(run(DAY + HOUR)).toMatchObject([
      { second: 2, areas: [HOME], wholeCountry: true, depth: DAY },
      { second: 86_402, depth: 5 * MINUTE },
    ]);
  });

  test("failures are retried ever more slowly, but at once when a blind spell ends", () => {
    const reads = run(HOUR, (now) => ({ fails: now < 200 * SECOND, blindFor: now < 200 * SECOND ? now : 0 }));
    expect(seconds(reads)).toEqual([2, 12, 32, 72, 152, 200]);
    expect(reads.at(-1).depth).toBe(DAY);
  });

  test("after a blind spell it reads back to before the spell", () => {
    const blind = (now) => ({ blindFor: now > 10.5 * MINUTE && now < 30 * MINUTE ? now - 10 * MINUTE : 0 });
    expect(run(HOUR, blind).slice(1)).toMatchObject([{ second: 1800, wholeCountry: true, depth: 25 * MINUTE }]);
  });

  test("while the history file is silent it reads once a minute", () => {
    const silent = (now) => ({ silentFor: now >= 10 * MINUTE && now < 12.5 * MINUTE ? now - 9 * MINUTE : 0 });
    expect(seconds(run(HOUR, silent))).toEqual([2, 600, 660, 720]);
  });

  test("an ending is searched for every five minutes while it is awaited, in a bounded number of areas", () => {
    const waiting = Array.from({ length: 1400 }, (_, n) => `area ${n}`);
    const reads = run(HOUR, (now) => ({ waiting: now >= 600 * SECOND && now < 1300 * SECOND ? waiting : [] })).slice(1);
    expect(seconds(reads)).toEqual([602, 902, 1202]);
    expect(reads[0]).toMatchObject({ wholeCountry: false, areas: [HOME, ...waiting.slice(0, 100)] });
  });

  test("an area that becomes mine later is asked for only if the bound had cut the day short", () => {
    const moved = (isCutOff) => run(HOUR, (now) => ({ isCutOff, mine: now < 5 * SECOND ? [HOME] : [HOME, AWAY] }));
    expect(moved(true).slice(1)).toMatchObject([{ second: 62, areas: [AWAY], wholeCountry: false }]);
    expect(moved(false)).toHaveLength(1);
  });
});

describe("watching the history file", () => {
  const alert = (key, at = undefined) => [{ type: "alert", areas: [{ key }], at }];

  test("a siren that it lists, before or after the live file does, is never overdue", () => {
    const watch = new HistoryWatch();
    watch.sawHistory(alert("a", 0), 2 * SECOND);
    watch.sawLive([...alert("a"), ...alert("b")], 5 * SECOND);
    watch.sawHistory(alert("b", 3 * SECOND), 15 * SECOND);
    watch.sawLive(alert("a"), 90 * SECOND);
    expect(watch.overdueSince(10 * MINUTE)).toBeUndefined();
  });

  test("a siren that it skips is overdue until one read; if it is stuck, for an hour", () => {
    const [skipping, stuck] = [new HistoryWatch(), new HistoryWatch()];
    for (const watch of [skipping, stuck]) watch.sawLive(alert("a"), 0);
    skipping.sawHistory(alert("b", 20 * SECOND), 30 * SECOND);
    const overdue = (now) => [skipping, stuck].map((watch) => watch.overdueSince(now));
    expect([overdue(59 * SECOND), overdue(MINUTE)]).toEqual([
      [undefined, undefined],
      [0, 0],
    ]);
    for (const watch of [skipping, stuck]) watch.caughtUp(MINUTE);
    expect(overdue(2 * MINUTE)).toEqual([undefined, 0]);
    stuck.caughtUp(61 * MINUTE);
    expect(overdue(61 * MINUTE)).toEqual([undefined, undefined]);
  });
});
