import * as z from "zod/mini";
import type { OfficialList, OfficialRow } from "../../areas/area.ts";
import { isAreaName } from "../../areas/spelling.ts";
import type { Language } from "../../base/language.ts";
import { cleanLine } from "../../base/text.ts";
import { parseReply } from "../decode.ts";
import { FeedError, LIMITS } from "../failure.ts";

/** How the list marked a retired area until November 2026. Now it omits them. */
const RETIRED_MARK = /\s*\(אי?זור התרעה ישן\)$/;
/** The country gains a few areas a year. A list, or a file of shapes, that lost a fifth of them is broken. */
export const MIN_SHARE_KEPT = 0.8;
const MAX_SHELTER_SECONDS = 3600;

const Name = z.string().check(z.minLength(1), z.maxLength(200));
const Numeric = z.pipe(z.union([z.number(), z.string().check(z.regex(/^\d+$/))]), z.transform(Number));
const Row = z.object({
  id: Numeric,
  label_he: Name,
  label: z.catch(Name, ""),
  areaname: z.catch(Name, ""),
  migun_time: z.catch(z.nullable(Numeric), null),
});
type Row = z.infer<typeof Row>;

function readRows(reply: string): Row[] {
  const rows = reply === "" ? [] : parseReply(reply);
  if (!Array.isArray(rows)) throw new FeedError("the reply is JSON, but not a list of areas");
  if (rows.length > LIMITS.areas) throw new FeedError(`the list is over the limit of ${LIMITS.areas} areas`);
  return rows.flatMap((row) => Row.safeParse(row).data ?? []);
}

function toOfficialRow({ id, label_he, areaname, migun_time }: Row, earlier: OfficialRow | undefined): OfficialRow {
  const label = cleanLine(label_he);
  const name = label.replace(RETIRED_MARK, "");
  const isPlausible = migun_time !== null && migun_time >= 0 && migun_time <= MAX_SHELTER_SECONDS;
  return {
    id,
    name,
    district: cleanLine(areaname),
    shelterSeconds: isPlausible ? migun_time : null,
    retired: RETIRED_MARK.test(label),
    translations: earlier?.name === name ? earlier.translations : undefined,
  };
}

/** `bundledCount` is the length of the bundled list. `before` is the official list that this one replaces. */
export function readAreaList(reply: string, bundledCount: number, before: OfficialList | undefined): OfficialList {
  const earlierRows = before?.rows.filter((row) => !row.retired && isAreaName(row.name)) ?? [];
  const earlier = new Map(earlierRows.map((row) => [row.id, row]));
  const rows = readRows(reply)
    .map((row) => toOfficialRow(row, earlier.get(row.id)))
    .filter((row) => isAreaName(row.name));
  const expected = Math.max(bundledCount, earlierRows.filter((row) => !row.omitted).length);
  if (rows.length <= expected * MIN_SHARE_KEPT) {
    throw new FeedError(`the list has only ${rows.length} areas, so it is not used`);
  }
  const renamed = rows.flatMap(({ id, name }): OfficialList["former"] => {
    const former = earlier.get(id)?.name;
    return former && former !== name ? [[id, former]] : [];
  });
  return {
    rows: [...rows, ...omittedRows(earlierRows, rows)].slice(0, LIMITS.areas),
    former: [...(before?.former ?? []), ...renamed].slice(-LIMITS.areas),
  };
}

/** Kept, so that an entry such as `New Village` still means its area after a list, perhaps a faulty one, drops it. */
function omittedRows(earlier: readonly OfficialRow[], rows: readonly OfficialRow[]): OfficialRow[] {
  const ids = new Set(rows.map(({ id }) => id));
  const names = new Set(rows.map(({ name }) => name));
  return earlier.filter(({ id, name }) => !ids.has(id) && !names.has(name)).map((row) => ({ ...row, omitted: true }));
}

/** Adds the names from the same list in another language. */
export function translateAreaList(list: OfficialList, reply: string, language: Language): OfficialList {
  const translated = readRows(reply).filter((row) => row.label !== row.label_he);
  const labels = new Map(translated.map((row) => [row.id, cleanLine(row.label)]));
  const rows = list.rows.map((row) => {
    const label = labels.get(row.id);
    return label ? { ...row, translations: { ...row.translations, [language]: label } } : row;
  });
  return { ...list, rows };
}
