import * as z from "zod/mini";
import type { OfficialList, OfficialRow } from "../../areas/area.ts";
import type { Language } from "../../base/language.ts";
import { cleanLine } from "../../base/text.ts";
import { parseReply } from "../decode.ts";
import { FeedError, LIMITS } from "../failure.ts";

const RETIRED = /\s*\(אי?זור התרעה ישן\)$/;
/** The list grows by a few areas a year. One that lost a fifth of them is broken. */
const LEAST_SHARE = 0.8;

const name = z.string().check(z.minLength(1), z.maxLength(200));
const whole = z.pipe(z.union([z.number(), z.string().check(z.regex(/^\d+$/))]), z.transform(Number));
const Row = z.object({
  id: whole,
  label_he: name,
  label: z.catch(name, ""),
  areaname: z.catch(name, ""),
  migun_time: z.catch(z.nullable(whole), null),
});

function readRows(reply: string): z.infer<typeof Row>[] {
  const rows = reply === "" ? [] : parseReply(reply);
  if (!Array.isArray(rows)) throw new FeedError("the reply is JSON, but not a list of areas");
  if (rows.length > LIMITS.areas) throw new FeedError(`the list is over the limit of ${LIMITS.areas} areas`);
  return rows.flatMap((row) => Row.safeParse(row).data ?? []);
}

/** `expected` is the length of the bundled list; `before` is the official one that this replaces. */
export function readAreaList(reply: string, expected: number, before: OfficialList | undefined): OfficialList {
  const old = new Map(before?.rows.map((row) => [row.id, row]));
  const rows = readRows(reply).map((row): OfficialRow => {
    const label = cleanLine(row.label_he);
    const fields = { id: row.id, name: label.replace(RETIRED, ""), district: cleanLine(row.areaname) };
    const same = old.get(row.id)?.name === fields.name ? old.get(row.id) : undefined;
    const shelterSeconds =
      row.migun_time !== null && row.migun_time >= 0 && row.migun_time <= 3600 ? row.migun_time : null;
    return { ...fields, shelterSeconds, retired: RETIRED.test(label), translations: same?.translations };
  });
  const least = Math.max(expected, old.size) * LEAST_SHARE;
  if (rows.length < least) throw new FeedError(`the list has only ${rows.length} areas, so it is not used`);
  const renamed = rows.flatMap(({ id, name }): [number, string][] => {
    const former = old.get(id)?.name;
    return former && former !== name ? [[id, former]] : [];
  });
  return { rows, former: [...(before?.former ?? []), ...renamed].slice(-LIMITS.areas) };
}

/** Adds the names from the same list in another language. */
export function translateAreaList(list: OfficialList, reply: string, language: Language): OfficialList {
  const labels = new Map(
    readRows(reply).map((row) => [row.id, row.label === row.label_he ? "" : cleanLine(row.label)]),
  );
  const rows = list.rows.map((row) => {
    const label = labels.get(row.id);
    return label ? { ...row, translations: { ...row.translations, [language]: label } } : row;
  });
  return { ...list, rows };
}
