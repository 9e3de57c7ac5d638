import type { Headline } from "../../../alerts/message.ts";
import type { Catalog } from "../../../areas/catalog.ts";
import type { Coverage } from "../../../areas/coverage.ts";
import { once } from "../../../base/collections.ts";
import { cutBytes, cutChars, jsonBytes } from "../../../base/text.ts";
import { isoTime } from "../../../base/time.ts";
import type { Window } from "../../../engine/state.ts";
import type { ScriptStatus } from "../../../status/contract.ts";
import { ATTRIBUTE_BYTES, fitting, LIST_BYTES, mostWantedFirst } from "../../../status/size-limits.ts";
import type { Display } from "../../../status/snapshot.ts";
import { type Digest, digestOf } from "../../../status/texts/digest.ts";
import * as texts from "../../../status/texts/summaries.ts";
import { publicId, symbolsOf } from "../../../status/texts/symbols.ts";
import { CHAT_MESSAGE_LENGTH, chatText, type Markup, TELEGRAM, WHATSAPP } from "./chat.ts";

export interface WindowSnapshot {
  window: Window | undefined;
  previous: Window | undefined;
  display: Display;
  catalog: Catalog;
  mine: Coverage;
  isTest: boolean;
  status: ScriptStatus;
  offset: number;
  pictureVersion?: string;
}

const IDLE: Headline = {
  source: "live",
  id: "0",
  cat: 0,
  type: "notice",
  kind: "notice",
  known: true,
  threat: null,
  title: texts.NO_ALERTS,
  desc: "שגרה",
  minutes: 0,
};
const NO_AREAS: Digest = { newest: [], names: [], districts: [], titles: [] };
/** With this many areas the full texts cannot fit, so they are not even built. */
const SURELY_TOO_MANY = 250;
/** The bytes that each part may take when the whole is too long. The lists of areas get what is left. */
const SHARE = { title: 300, desc: 700, districts: 700, text: 1300, chat: 1800, mine: 800, lists: 3000 };

function basicFields(
  { window, previous, display, isTest, status, offset, pictureVersion = "" }: WindowSnapshot,
  digest: Digest,
  before: Digest,
) {
  const latest = window?.latest ?? IDLE;
  const prev = previous?.latest;
  return {
    active_now: window !== undefined,
    special_update: latest.type === "pre_alert",
    script_status: status,
    id: publicId(cutChars(latest.id, 100)),
    cat: latest.cat,
    title: latest.title,
    desc: latest.desc,
    ...(window ? symbolsOf(latest) : { icon: "", emoji: "" }),
    type: window ? latest.type : "",
    threat: window ? latest.threat : "",
    is_test: window !== undefined && isTest,
    duration: latest.minutes * 60,
    data_count: digest.names.length,
    areas: texts.districtNames(digest.districts),
    alerts_count: window?.count ?? 0,
    last_changed: window ? isoTime(window.changedAt + offset) : "",
    // Browsers keep `/local` for a month. So the address changes with the message, and again once its picture is drawn.
    map_url:
      window && display.hasPicture
        ? `/local/${display.base}_map.png?v=${Math.round(window.changedAt)}-${window.count}${pictureVersion && `-${pictureVersion}`}`
        : "",
    prev_cat: prev?.cat ?? 0,
    prev_title: prev?.title ?? "",
    prev_desc: prev?.desc ?? "",
    prev_areas: texts.districtNames(before.districts),
    prev_data_count: before.names.length,
    prev_duration: (prev?.minutes ?? 0) * 60,
    prev_last_changed: previous ? isoTime(previous.changedAt + offset) : "",
    prev_alerts_count: previous?.count ?? 0,
    prev_special_update: prev?.type === "pre_alert",
  };
}

/** The texts that are ready to send. After the window has closed, the chat messages still tell of it. */
function messageTexts(
  snapshot: WindowSnapshot,
  digest: Digest,
  title: string,
  listing: texts.Listing,
  chatBytes: number,
) {
  const { window, previous, catalog } = snapshot;
  const lines = texts.districtLines(digest.districts, listing);
  const last = window ?? previous;
  const chat = (markup: Markup): string =>
    last ? chatText(digestOf(last, catalog), last.latest, markup, listing, chatBytes) : "";
  const areas = listing === texts.inFull ? digest.names.join(", ") : listing(digest.newest);
  return {
    alert: window ? texts.alertLine(title, digest.districts, areas) : "",
    alert_alt: window ? [title, ...lines].join("\n * ") : "",
    alert_txt: lines.join(" * "),
    alert_wa: chat(WHATSAPP),
    alert_tg: chat(TELEGRAM),
  };
}

type MessageTexts = ReturnType<typeof messageTexts>;

/** What the whole and the truncated attributes are both made from. */
interface Parts {
  snapshot: WindowSnapshot;
  current: Digest;
  previous: Digest;
  fields: ReturnType<typeof basicFields>;
  myCities: string[];
  /** The texts with every area by name, unless that is too long for a chat message. */
  fullTexts: MessageTexts | undefined;
}

export interface WindowAttributes {
  /** Small enough for Core's recorder. */
  capped(): object;
  /** With every area of the window that a sound feed can name, so that `'חולון' in cities` is never wrong. */
  searchable(): object;
}

const lists = (cities: string[]) => ({ cities, data: cities.join(", ") });
const prevLists = (cities: string[]) => ({ prev_cities: cities, prev_data: cities.join(", ") });

/** The attributes of the six binary sensors. */
export function windowAttributes(snapshot: WindowSnapshot): WindowAttributes {
  const { window, catalog, mine } = snapshot;
  const current = window ? digestOf(window, catalog) : NO_AREAS;
  const previous = snapshot.previous ? digestOf(snapshot.previous, catalog) : NO_AREAS;
  const fields = basicFields(snapshot, current, previous);
  const isTooWide = (window ? current : previous).names.length >= SURELY_TOO_MANY;
  const fullTexts = isTooWide ? undefined : textsInFull(snapshot, current, fields.title);
  const parts = { snapshot, current, previous, fields, myCities: mine.watched.map(({ name }) => name), fullTexts };
  const whole = wholeAttributes(parts);
  return whole ? { capped: () => whole, searchable: () => whole } : truncatedAttributes(parts);
}

function textsInFull(snapshot: WindowSnapshot, digest: Digest, title: string): MessageTexts | undefined {
  const full = messageTexts(snapshot, digest, title, texts.inFull, ATTRIBUTE_BYTES * 4);
  return Math.max(full.alert_wa.length, full.alert_tg.length) <= CHAT_MESSAGE_LENGTH ? full : undefined;
}

/** Nothing if they do not fit. */
function wholeAttributes({ current, previous, fields, myCities, fullTexts }: Parts): object | undefined {
  if (!fullTexts) return undefined;
  const whole = {
    ...fields,
    ...lists(current.names),
    my_cities: myCities,
    ...fullTexts,
    ...prevLists(previous.names),
    truncated: false,
  };
  return jsonBytes(whole) <= ATTRIBUTE_BYTES ? whole : undefined;
}

function truncatedAttributes(parts: Parts): WindowAttributes {
  const { snapshot, current, previous, fields } = parts;
  const rest = truncatedFields(parts);
  const room = ATTRIBUTE_BYTES - jsonBytes({ ...rest, ...lists([]), ...prevLists([]) });
  const withLists = (cities: string[], previousRoom: number): object => ({
    ...rest,
    ...lists(cities),
    ...prevLists(namesThatFit(previous, snapshot, previousRoom)),
  });
  const listBytes = jsonBytes(current.names);
  const roomLeft = room - 2 * listBytes;
  const longList = (): string[] =>
    listBytes <= LIST_BYTES ? current.names : namesThatFit(current, snapshot, 2 * LIST_BYTES);
  // A list that must be cut anyway is cut short: in a barrage, five sensors write it to the database again and again.
  const shortList = (): string[] => namesThatFit(current, snapshot, Math.min(room, SHARE.lists));
  return {
    capped: once(() => (roomLeft >= 0 ? withLists(current.names, roomLeft) : withLists(shortList(), 0))),
    searchable: once(() => ({ ...withLists(longList(), roomLeft), areas: fields.areas })),
  };
}

/** Everything but the lists of areas, each cut to its share. */
function truncatedFields(parts: Parts): object {
  const { fields, myCities } = parts;
  const title = cutBytes(fields.title, SHARE.title);
  return {
    ...fields,
    title,
    desc: cutBytes(fields.desc, SHARE.desc),
    areas: cutBytes(fields.areas, SHARE.districts),
    prev_title: cutBytes(fields.prev_title, SHARE.title),
    prev_desc: cutBytes(fields.prev_desc, SHARE.desc),
    prev_areas: cutBytes(fields.prev_areas, SHARE.districts),
    my_cities: fitting(myCities, SHARE.mine),
    ...textsThatFit(parts, title),
    truncated: true,
  };
}

function textsThatFit({ snapshot, current, fullTexts }: Parts, title: string): MessageTexts {
  // One siren after a wide barrage keeps its texts whole: only the `prev_` lists are too long.
  if (fullTexts && jsonBytes(fullTexts) < 3 * SHARE.text + 2 * SHARE.chat) return fullTexts;
  const listing = texts.inSummary((key) => snapshot.mine.has(key));
  const short = messageTexts(snapshot, current, title, listing, SHARE.chat);
  const cut = (text: string): string => cutBytes(text, SHARE.text);
  return { ...short, alert: cut(short.alert), alert_alt: cut(short.alert_alt), alert_txt: cut(short.alert_txt) };
}

/** The user's own areas are kept first, then the newest. Each name counts twice: it is in `cities` and in `data`. */
function namesThatFit({ newest }: Digest, { mine, catalog }: WindowSnapshot, bytes: number): string[] {
  const names = mostWantedFirst(newest, (key) => mine.has(key), catalog);
  return fitting(names, bytes, 2).sort();
}

/** For `input_text`, which holds 255 characters. */
export function summaryText(window: Window | undefined, catalog: Catalog): string {
  if (!window) return texts.NO_ALERTS;
  const { districts, names } = digestOf(window, catalog);
  return cutChars(texts.alertLine(window.latest.title, districts, names.slice(0, 128).join(", ")), 255);
}
