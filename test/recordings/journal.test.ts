import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "../../src/storage/folder.ts";
import { loadState } from "../../src/storage/state-file.ts";
import { StateWriter } from "../../src/storage/state-writer.ts";
import { catalog, play, testLog } from "../support/play.ts";
import { scratch } from "../support/product.ts";
import { recording } from "../support/shared.ts";

/** A start works `wakeAt` out again, and a forgotten area may leave its name behind. */
const comparable = ({ wakeAt, names, ...state }) => state;

test("a crash anywhere in the heaviest day finds the state of its last message", async () => {
  const [dir, log] = [scratch(), testLog()];
  const lines = recording("2026-02-28.derived");
  const start = Date.parse(lines[0].at);
  const p = play({}, { start, attributes: false });
  const writer = new StateWriter(new Folder(dir, "data", log));
  for (const [index, { at, body }] of lines.entries()) {
    p.live((Date.parse(at) - start) / 1000, body).updates.length = 0;
    const { real: engine, now } = p.monitor().snapshot;
    await writer.write({ clock: { now, offset: 0 }, engine, memory: {} });
    if (index % 97 !== 96) continue;
    const { saved } = await loadState(dir, catalog, log);
    expect(comparable(saved.engine)).toEqual(comparable(engine));
  }
  expect(log.lines).toEqual([]);
  rmSync(dir, { recursive: true });
});
