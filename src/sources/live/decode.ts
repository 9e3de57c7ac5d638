import * as z from "zod/mini";
import { CATEGORIES, liveNumberSays } from "../../alerts/categories.ts";
import { classify, liveNumberOf } from "../../alerts/classify.ts";
import type { Reading } from "../../alerts/message.ts";
import { minutesIn } from "../../alerts/time-to-stay.ts";
import type { Catalog } from "../../areas/catalog.ts";
import { cleanLine, cleanText } from "../../base/text.ts";
import { checkLimits, parseReply, readAreas } from "../decode.ts";
import { FeedError } from "../failure.ts";
import { fingerprintOf } from "../fingerprint.ts";

const scalar = z.catch(z.union([z.string(), z.number()]), "");
const text = z.catch(z.string(), "");

/** Only the areas are a must: a siren with a broken id or title is still a siren. */
const Payload = z.object({
  id: scalar,
  cat: scalar,
  title: text,
  desc: text,
  data: z.custom<unknown[] | string>((data) => Array.isArray(data) || typeof data === "string"),
});

export function readLive(reply: string, catalog: Catalog): Reading {
  const skipped: string[] = [];
  if (reply === "") return { messages: [], skipped };
  const payload = Payload.safeParse(parseReply(reply)).data;
  if (!payload) throw new FeedError("the reply is JSON, but not an alert");
  const names = typeof payload.data === "string" ? [payload.data] : payload.data;
  // A bare number past 2^53 has already lost digits in the parser.
  const id = typeof payload.id === "number" ? (/"id"\s*:\s*(\d+)/.exec(reply)?.[1] ?? "") : cleanLine(payload.id);
  checkLimits(names.length, payload.title, payload.desc, id);

  const cat = Number(payload.cat);
  const title = cleanLine(payload.title);
  const desc = cleanText(payload.desc);
  const meaning = classify(title, liveNumberSays(cat), desc);
  if (meaning === "drill") return { messages: [], skipped: [`a drill (${title})`] };
  const areas = readAreas(names, catalog, skipped);
  if (areas.length === 0) return { messages: [], skipped };
  const message = {
    ...meaning,
    source: "live" as const,
    id,
    cat: Number.isSafeInteger(cat) && cat > 0 ? cat : liveNumberOf(meaning),
    title: title || (meaning.threat ? CATEGORIES[meaning.threat].title : "עדכון"),
    desc,
    minutes: minutesIn(desc),
    areas,
    fingerprint: fingerprintOf([id, cat, title, desc], areas),
  };
  return { messages: [message], skipped };
}
