import { expect, test, vi } from "vitest";
import * as z from "zod/mini";
import { SavedParts } from "../../src/storage/saved-parts.ts";
import { testLog } from "../support/play.ts";

const Numbers = z.array(z.number());

test("a damaged part costs only itself, and one that no feature asks for is kept", () => {
  const log = testLog();
  const parts = new SavedParts({ good: [1], bad: "x", unasked: { a: 1 } }, log, () => undefined);
  expect(["good", "bad", "new"].map((name) => parts.open(name, Numbers, []).value)).toEqual([[1], [], []]);
  expect(parts.all).toEqual({ good: [1], bad: [], "bad.damaged": "x", unasked: { a: 1 }, new: [] });
  expect(log.lines).toEqual([expect.stringContaining('"bad"')]);
});

test("a feature that restarts shares its part with the one that it replaces", () => {
  const requestSave = vi.fn();
  const parts = new SavedParts({}, testLog(), requestSave);
  const [old, next] = [parts.open("x", Numbers, []), parts.open("x", Numbers, [])];
  old.save([1]);
  expect([next.value, requestSave.mock.calls.length]).toEqual([[1], 1]);
});
