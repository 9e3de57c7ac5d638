import { expect, test } from "vitest";
import { matchName } from "../../src/areas/names.ts";
import { wholeName } from "../../src/areas/whole-names.ts";
import { bundledList } from "../../src/storage/assets.ts";
import { catalog } from "../support/play.ts";

test("central Tel Aviv has its whole Russian name", () => {
  expect(catalog.bySpelling("תל אביב - מרכז העיר").translations.ru).toBe("Тель Авив - Центральный район");
});

test("each name that was cut short finds its area, as it was and whole", () => {
  const cut = bundledList().areas.flatMap(([, { he, ...names }]) =>
    Object.values(names).flatMap((name) => (wholeName(name) === name ? [] : [[he, name]])),
  );
  expect(cut).toHaveLength(33);
  for (const [he, name] of cut)
    for (const entry of [name, wholeName(name)])
      expect(matchName(catalog, entry).areas).toContain(catalog.bySpelling(he));
});
