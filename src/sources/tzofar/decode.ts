import * as z from "zod/mini";
import { tzofarNumberSays } from "../../alerts/categories.ts";
import { classify, liveNumberOf } from "../../alerts/classify.ts";
import { FRESH_FOR, idFromTime, type Reading } from "../../alerts/message.ts";
import { type AreaRef, currentOf } from "../../areas/area.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { EVERYWHERE } from "../../areas/spelling.ts";
import { cleanText } from "../../base/text.ts";
import { SECOND } from "../../base/time.ts";
import { checkLimits, parseReply, readAreas } from "../decode.ts";
import { FeedError } from "../failure.ts";
import { fingerprintOf } from "../fingerprint.ts";
import { readSystemMessage, sirenOf } from "./instruction.ts";

const WHOLE_COUNTRY = { id: 10_000_000, name: "ברחבי הארץ" };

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

/** Sirens list their areas by name, and other messages by id. */
function areasOf({ cities, citiesIds }: Data, catalog: Catalog, { skipped, unknown }: Required<Reading>): AreaRef[] {
  const namesOfId = (given: unknown): string[] => {
    const id = typeof given === "object" ? Number.NaN : Number(given);
    if (id === WHOLE_COUNTRY.id) return [WHOLE_COUNTRY.name];
    const areas = catalog.byId(id);
    if (areas.length === 0) unknown.push(`the area id ${id}`);
    return areas.map((area) => area.name);
  };
  // Automations search for today's official names, so Tzofar's own give way to them.
  const namesToday = ({ key, name }: AreaRef): string[] => {
    const area = catalog.byKey(key);
    if (!area && key !== EVERYWHERE) unknown.push(`the area name "${name}"`);
    return area && (area.official || area.successors.length > 0) ? currentOf(area).map((now) => now.name) : [name];
  };
  const named = readAreas([...cities, ...citiesIds.flatMap(namesOfId)], catalog, skipped);
  return readAreas(named.flatMap(namesToday), catalog, []);
}

export function readTzofar(reply: string, catalog: Catalog, now: number): Reading {
  const reading: Required<Reading> = { messages: [], skipped: [], unknown: [] };
  if (reply === "") return reading;
  const push = Push.safeParse(parseReply(reply)).data;
  if (!push) throw new FeedError("the message is JSON, but not Tzofar's");
  const { type, data } = push;
  if (!data || (type !== "ALERT" && type !== "SYSTEM_MESSAGE")) return reading;
  checkLimits(data.cities.length + data.citiesIds.length, data.titleHe, data.bodyHe, data.notificationId);
  const threat = tzofarNumberSays(data.threat);
  if (data.isDrill || threat === "drill" || classify(data.titleHe, "notice") === "drill") {
    return { ...reading, skipped: ["a drill"] };
  }

  const areas = areasOf(data, catalog, reading);
  const meaning =
    type === "ALERT"
      ? sirenOf(threat)
      : readSystemMessage(
          data,
          areas.flatMap(({ name, key }) => [name, catalog.districtOf(key)]),
        );
  if (!meaning || areas.length === 0) return reading;
  const isDated = data.time > 0 && data.time * SECOND < now + FRESH_FOR;
  const issuedAt = isDated ? data.time * SECOND : now;
  reading.messages.push({
    ...meaning,
    source: "tzofar",
    id: idFromTime(issuedAt),
    cat: liveNumberOf(meaning),
    desc: cleanText(data.bodyHe),
    minutes: 0,
    areas,
    at: Math.min(issuedAt, now),
    fingerprint: data.notificationId
      ? fingerprintOf([data.notificationId, data.time, meaning.title], areas)
      : undefined,
  });
  return reading;
}
