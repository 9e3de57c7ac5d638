import { searchAreas } from "../areas/search.ts";
import { UserError } from "../base/errors.ts";
import { foundAreas } from "../features/places/index.ts";
import { loadCatalog } from "../storage/area-store.ts";
import { bundledOutlines } from "../storage/assets.ts";
import { dataDirOf, type Flags } from "./environment.ts";

export async function areas(query: string, flags: Flags): Promise<void> {
  const found = searchAreas(await loadCatalog(dataDirOf(flags, process.env)), bundledOutlines(), query);
  if (found.areas.length === 0)
    throw new UserError(`No area was found for "${query}". Give a name, or lat,lon in Israel.`);
  if (!found.exact) process.stderr.write(`No area is called "${query}". The nearest names:\n`);
  for (const { name, names, district, shelter_seconds } of foundAreas(found)) {
    const time = shelter_seconds === null ? "" : `${shelter_seconds} s`;
    process.stdout.write(`${[name, names.en, names.ru, names.ar, district, time].join("\t")}\n`);
  }
}
