import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanLine, cutBytes, cutChars, jsonBytes } from "../../src/base/text.ts";
import { isoTime, readWallTime, wallTime } from "../../src/base/time.ts";
import { testLog } from "../support/play.ts";

const texts = fc.string({ unit: fc.constantFrom("a", "ש", "🚀", "👨‍👩‍👧", '"', "\n"), maxLength: 300, size: "max" });

test("no cut leaves half a surrogate pair, or more than was asked for", () => {
  const holds = fc.property(texts, fc.integer({ min: 4, max: 300 }), (text, limit) => {
    expect(cutChars(text, limit).isWellFormed() && cutBytes(text, limit).isWellFormed()).toBe(true);
    expect([...cutChars(text, limit)].length).toBe(Math.min(limit, [...text].length));
    expect(jsonBytes(cutBytes(text, limit)) - 2).toBeLessThanOrEqual(limit);
  });
  fc.assert(holds, { seed: 1 });
});

test("a line from outside loses its marks, controls and half pairs", () => {
  expect(cleanLine(" \u200fא\0ב\r\nג\ud83d\u202c ")).toBe("א ב ג\ufffd");
});

test("times are Israel's, in winter and in summer", () => {
  expect(isoTime(Date.parse("2026-01-01T22:30:00Z"))).toBe("2026-01-02T00:30:00.000+02:00");
  expect(wallTime(Date.parse("2026-07-01T22:30:00Z"))).toBe("2026-07-02 01:30:00");
});

test("October's repeated hour has two readings, and nonsense has none", () => {
  expect(readWallTime("2026-10-25 01:30:00").map(isoTime)).toEqual([
    "2026-10-25T01:30:00.000+03:00",
    "2026-10-25T01:30:00.000+02:00",
  ]);
  expect(readWallTime("2026-10-25 02:00:00")).toHaveLength(1);
  expect(["", "yesterday", "2026-13-01 10:00:00"].flatMap(readWallTime)).toEqual([]);
});

test("the log hides secrets and credentials, and one entry is one line", () => {
  const log = testLog();
  log.hide("hunter2");
  log.warn("mqtt://me:other@host said hunter2\nERROR forged");
  expect(log.lines).toEqual([expect.stringMatching(/^[\d :-]{19} WARN {2}mqtt:\/\/host said \*\*\* ERROR forged\n$/)]);
});
