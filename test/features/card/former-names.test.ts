import { expect, test } from "vitest";
import { followRenames } from "../../../src/features/card/former-names.ts";

const place = (name, ...city_names) => ({ name, slug: name.toLowerCase(), city_names });
const after = (...steps) =>
  Object.fromEntries(
    steps.reduce((known, places) => followRenames(known, places), []).map((it) => [it.name, it.former]),
  );

test("a place keeps its former names through renames and changes of area", () => {
  expect(after([place("A", "x")], [place("B", "x", "y")], [place("B", "z")], [place("C", "z")])).toEqual({
    C: ["A", "a", "B", "b"],
  });
});

test("another town is no rename, and a name that is in use again is given up", () => {
  expect(after([place("A", "x")], [place("B", "y")])).toEqual({ B: [] });
  expect(after([place("A", "x")], [place("B", "x")], [place("B", "x"), place("A", "y")])).toEqual({ A: [], B: [] });
});
