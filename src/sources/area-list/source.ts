import { setImmediate as nextTurn } from "node:timers/promises";
import type { OfficialList } from "../../areas/area.ts";
import type { Language } from "../../base/language.ts";
import { DAY } from "../../base/time.ts";
import type { AreaStore } from "../../storage/area-store.ts";
import type { Download, PeriodicFile } from "../periodic.ts";
import { readAreaList, translateAreaList } from "./decode.ts";

const FILE_SUFFIXES: readonly [Language, string][] = [
  ["en", "eng"],
  ["ru", "rus"],
  ["ar", "arb"],
];

/** `districts_heb.json` has `districts_eng.json` beside it. Any other address is asked with `?lang=en`, as the former one was. */
function translationUrl(hebrew: URL, language: Language, suffix: string): URL {
  const url = new URL(hebrew);
  if (url.pathname.endsWith("_heb.json")) url.pathname = url.pathname.replace(/heb\.json$/, `${suffix}.json`);
  else url.searchParams.set("lang", language);
  return url;
}

/** The official list of areas, read daily in all four languages. */
export class AreaListSource implements PeriodicFile {
  readonly name = "areas";
  readonly every = DAY;

  constructor(
    private readonly address: string,
    private readonly store: AreaStore,
  ) {}

  async refresh(download: Download): Promise<void> {
    const url = new URL(this.address);
    const reply = await download(url);
    await nextTurn();
    let list: OfficialList = readAreaList(reply?.text ?? "", this.store.bundledCount, this.store.list);
    for (const [language, suffix] of FILE_SUFFIXES) {
      // If a translation fails, the last one stays, and a new area still alerts under its Hebrew name.
      list = await download(translationUrl(url, language, suffix))
        .then((translated) => translateAreaList(list, translated?.text ?? "", language))
        .catch(() => list);
    }
    await this.store.setList(list);
  }
}
