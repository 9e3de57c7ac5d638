import fc from "fast-check";
import { expect, test } from "vitest";
import { replyText } from "../../src/sources/decode.ts";
import { FeedError } from "../../src/sources/failure.ts";
import { HistoryReader } from "../../src/sources/history/decode.ts";
import { readLive } from "../../src/sources/live/decode.ts";
import { readTzofar } from "../../src/sources/tzofar/decode.ts";
import { AWAY, HOME, ROCKETS, siren } from "../support/messages.ts";
import { catalog, START } from "../support/play.ts";

const read = (body) => readLive(replyText(body), catalog).messages;
const names = (payload) => read(JSON.stringify(payload)).flatMap((message) => message.areas.map((area) => area.name));
const json = JSON.stringify(siren([HOME]));

test.each([
  ["a mark and a line end", Buffer.from([0xef, 0xbb, 0xbf, 0x0d, 0x0a])],
  ["nothing", Buffer.alloc(0)],
  ["spaces", Buffer.from("   ")],
  ["NULs", Buffer.alloc(7)],
  ["UTF-16", Buffer.from("\ufeff\r\n", "utf16le")],
  ["a stray U+0A7B", Buffer.from("\u0a7b")],
])("%s is idle", (_, bytes) => expect(read(bytes)).toEqual([]));

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${json}`)],
  ["UTF-8 without one", Buffer.from(json)],
  ["trailing NULs", Buffer.from(`${json}\0\0\0`)],
  ["UTF-16LE with a mark", Buffer.from(`\ufeff${json}`, "utf16le")],
  ["UTF-16LE with an odd NUL after it", Buffer.concat([Buffer.from(`\ufeff${json}`, "utf16le"), Buffer.alloc(1)])],
  ["UTF-16BE without a mark", Buffer.from(json, "utf16le").swap16()],
  ["a stray U+0A7B", Buffer.from(`\u0a7b${json}`)],
])("a siren in %s is read", (_, bytes) =>
  expect(read(bytes)).toMatchObject([{ type: "alert", title: ROCKETS, areas: [{ name: HOME }] }]),
);

test.each(["<html></html>", '{"id":', "{}", "[]", "null", '{"data":5}'])("%s is a failure, never idle", (text) => {
  expect(() => read(text)).toThrow(FeedError);
});

test("a bad name costs only itself, and commas split nothing", () => {
  const data = [null, 7, "", "x".repeat(10_001), "בדיקה מחזורית", ` ${HOME}\u200f`, HOME, "אשדוד - ג,ו,ז"];
  expect(names(siren(data))).toEqual([HOME, "אשדוד - ג,ו,ז"]);
});

test("a siren with a broken id, number or title is still a siren", () => {
  expect(read(JSON.stringify({ id: null, cat: "x", title: 5, data: AWAY }))).toMatchObject([
    { type: "alert", threat: "other", cat: 8 },
  ]);
  expect(read(`{"id":134192850880000001,"cat":1,"data":["${HOME}"]}`)).toMatchObject([
    { id: "134192850880000001", title: ROCKETS },
  ]);
});

test("the limits are inclusive, and megabytes of brackets are refused before they are parsed", () => {
  expect(
    names(
      siren(
        Array.from({ length: 10_000 }, (_, index) => `a${index}`),
        { desc: "x".repeat(10_000) },
      ),
    ),
  ).toHaveLength(10_000);
  expect(() => read(`[${"{},".repeat(2_000_000)}{}]`)).toThrow(/limit/);
});

test("arbitrary bytes, JSON and damage give well-formed messages or a FeedError, in every source", () => {
  const field = fc.oneof(
    fc.jsonValue(),
    fc.string({ unit: "binary" }),
    fc.constantFrom("\ud83d", HOME, [HOME, "\ude80"], "2026-03-10 14:00:00"),
  );
  const shaped = fc.dictionary(
    fc.constantFrom("id", "cat", "title", "data", "desc", "alertDate", "category", "cities", "citiesIds", "time"),
    field,
  );
  const damaged = fc
    .tuple(fc.nat(json.length), fc.nat(255))
    .map(([index, byte]) => Buffer.from(json).fill(byte, index, index + 1));
  const bodies = fc.oneof(
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    damaged,
    shaped
      .chain((data) => fc.constantFrom(data, [data], { type: "ALERT", data }))
      .map((value) => JSON.stringify(value)),
  );
  const readers = [
    (text) => readLive(text, catalog),
    (text) => new HistoryReader().read(text, catalog, START),
    (text) => readTzofar(text, catalog, START),
  ];
  const holds = fc.property(bodies, fc.constantFrom(...readers), (body, reader) => {
    try {
      const texts = reader(replyText(body)).messages.flatMap(({ id, title, desc, areas }) => [
        id,
        title,
        desc,
        ...areas.map((area) => area.name),
      ]);
      return texts.every((text) => text.isWellFormed());
    } catch (error) {
      return error instanceof FeedError;
    }
  });
  fc.assert(holds, { seed: 2, numRuns: 3000 });
});
