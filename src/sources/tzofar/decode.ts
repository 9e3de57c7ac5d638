import * as z from "zod/mini";
import { ALL_CLEAR_TITLE, CATEGORIES, PRE_ALERT_TITLE, tzofarThreat } from "../../alerts/categories.ts";
import { classify, liveNumberOf, saysItIsOver, threatNamedIn } from "../../alerts/classify.ts";
import { FRESH_FOR, fingerprintOf, idFromTime, type Meaning, type Reading } from "../../alerts/message.ts";
import { type Area, currentOf } from "../../areas/area.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { cleanLine, cleanText } from "../../base/text.ts";
import { SECOND } from "../../base/time.ts";
import { checkLimits, parseReply, readAreas } from "../decode.ts";
import { FeedError } from "../failure.ts";

const number = z.catch(z.pipe(z.union([z.number(), z.string()]), z.transform(Number)), Number.NaN);
const text = z.catch(z.string(), "");
const list = z.catch(z.array(z.unknown()), []);

const Push = z.object({
  type: z.string(),
  data: z.optional(
    z.object({
      notificationId: text,
      time: number,
      threat: number,
      isDrill: z.catch(z.boolean(), false),
      cities: list,
      citiesIds: list,
      instructionType: number,
      titleHe: text,
      bodyHe: text,
    }),
  ),
});
type Data = NonNullable<z.infer<typeof Push>["data"]>;

export function readTzofar(reply: string, catalog: Catalog, now: number): Reading {
  const reading: Reading = { messages: [], skipped: [] };
  if (reply === "") return reading;
  const push = Push.safeParse(parseReply(reply)).data;
  if (!push) throw new FeedError("the message is JSON, but not Tzofar's");
  const { type, data } = push;
  if (!data || (type !== "ALERT" && type !== "SYSTEM_MESSAGE")) return reading;
  checkLimits(data.cities.length + data.citiesIds.length, data.titleHe, data.bodyHe, data.notificationId);
  if (data.isDrill || classify(data.titleHe, "notice") === "drill") return { ...reading, skipped: ["a drill"] };

  const said = type === "ALERT" ? siren(data) : instruction(data);
  const byId = (id: unknown): Area[] => (typeof id === "object" ? [] : catalog.byId(Number(id)));
  const names = [...data.cities, ...data.citiesIds.flatMap(byId).map((area) => area.name)];
  // Automations search for today's official names, so Tzofar's own give way to them.
  const todays = readAreas(names, catalog, reading.skipped).flatMap(({ key, name }) => {
    const area = catalog.byKey(key);
    return area && (area.official || area.successors.length > 0) ? currentOf(area).map((now) => now.name) : [name];
  });
  const areas = readAreas(todays, catalog, []);
  if (!said || areas.length === 0) return reading;
  const isDated = data.time > 0 && data.time * SECOND < now + FRESH_FOR;
  const issuedAt = isDated ? data.time * SECOND : now;
  const at = Math.min(issuedAt, now);
  const fingerprint = data.notificationId
    ? fingerprintOf([data.notificationId, data.time, said.title], areas)
    : undefined;
  const headline = { id: idFromTime(issuedAt), cat: liveNumberOf(said), desc: cleanText(data.bodyHe), minutes: 0 };
  reading.messages.push({ ...said, ...headline, source: "tzofar", areas, at, fingerprint });
  return reading;
}

function siren(data: Data): Meaning & { title: string } {
  const threat = tzofarThreat(data.threat);
  return { type: "alert", threat, title: CATEGORIES[threat].title };
}

/** Titles are the Command's where it has one, since automations match on them. */
function instruction(data: Data): (Meaning & { title: string }) | undefined {
  if (data.instructionType === 0) return { type: "pre_alert", threat: null, title: PRE_ALERT_TITLE };
  if (data.instructionType !== 1) return undefined;
  // The list of places that follows the verb could hold any word.
  const statement = /^.*?הסתיי?[םמ]\S*(?! *ה?אי?רוע)/s.exec(data.bodyHe)?.[0] ?? data.bodyHe;
  const threat = saysItIsOver(statement) ? threatNamedIn(statement) : null;
  if (!threat) return { type: "notice", threat: null, title: cleanLine(data.titleHe) || "עדכון" };
  return { type: "all_clear", threat, title: `${CATEGORIES[threat].title} - ${ALL_CLEAR_TITLE}` };
}
