import type { Headline } from "../../alerts/message.ts";
import type { AreaRef } from "../../areas/area.ts";
import type { Catalog } from "../../areas/catalog.ts";
import type { Coverage } from "../../areas/coverage.ts";
import { once } from "../../base/collections.ts";
import { cutBytes, cutChars, jsonBytes } from "../../base/text.ts";
import { isoTime } from "../../base/time.ts";
import type { Window } from "../../engine/state.ts";
import type { ScriptStatus } from "../contract.ts";
import type { Display } from "../scene.ts";
import { type Digest, digestOf } from "../texts/digest.ts";
import * as texts from "../texts/summaries.ts";
import { publicId, symbolsOf } from "../texts/symbols.ts";
import { ATTRIBUTE_BYTES, fitting } from "./budget.ts";

export interface WindowScene {
  window: Window | undefined;
  previous: Window | undefined;
  display: Display;
  catalog: Catalog;
  mine: Coverage;
  isTest: boolean;
  status: ScriptStatus;
  offset: number;
}

const IDLE: Headline = {
  source: "live",
  id: "0",
  cat: 0,
  type: "notice",
  threat: null,
  title: texts.NO_ALERTS,
  desc: "שגרה",
  minutes: 0,
};
const NO_AREAS: Digest = { newest: [], names: [], districts: [], titles: [] };
/** Past this many names the whole cannot fit, and is not worth writing out to find so. */
const SURELY_TOO_MANY = 250;
/** When it is all too long, these are the bytes that each part may take. The lists get what is left. */
const SHARE = { title: 300, desc: 700, districts: 700, text: 1300, chat: 1800, mine: 800, lists: 3000 };

function headlines({ window, previous, display, isTest, status, offset }: WindowScene, digest: Digest, before: Digest) {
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
    map_url:
      window && display.hasPicture
        ? `/local/${display.base}_map.png?v=${Math.round(window.changedAt)}-${window.count}`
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

function prose(
  { window, previous, catalog }: WindowScene,
  digest: Digest,
  title: string,
  listing: texts.Listing,
  chatBytes: number,
) {
  const lines = texts.districtLines(digest.districts, listing);
  const told = window ?? previous;
  const chat = (markup: typeof texts.WHATSAPP): string =>
    told ? texts.chatText(digestOf(told, catalog), told.latest, markup, listing, chatBytes) : "";
  const areas = listing === texts.inFull ? digest.names.join(", ") : listing(digest.newest);
  return {
    alert: window ? texts.alertLine(title, digest.districts, areas) : "",
    alert_alt: window ? [title, ...lines].join("\n * ") : "",
    alert_txt: lines.join(" * "),
    alert_wa: chat(texts.WHATSAPP),
    alert_tg: chat(texts.TELEGRAM),
  };
}

const lists = (cities: string[]) => ({ cities, data: cities.join(", ") });
const prevLists = (cities: string[]) => ({ prev_cities: cities, prev_data: cities.join(", ") });

/** The attributes of the six binary sensors: `capped` fits the recorder, `searchable` never cuts the window's lists. */
export function windowAttributes(scene: WindowScene): { capped(): object; searchable(): object } {
  const { window, previous, catalog, mine } = scene;
  const digest = window ? digestOf(window, catalog) : NO_AREAS;
  const before = previous ? digestOf(previous, catalog) : NO_AREAS;
  const head = headlines(scene, digest, before);
  const my_cities = mine.watched.map((area) => area.name);
  const isMine = (key: string): boolean => mine.has(key);

  const fullProse =
    (window ? digest : before).names.length < SURELY_TOO_MANY &&
    prose(scene, digest, head.title, texts.inFull, ATTRIBUTE_BYTES * 4);
  const proseFits =
    fullProse && Math.max(fullProse.alert_wa.length, fullProse.alert_tg.length) <= texts.CHAT_MESSAGE_LENGTH;
  if (proseFits) {
    const whole = {
      ...head,
      ...lists(digest.names),
      my_cities,
      ...fullProse,
      ...prevLists(before.names),
      truncated: false,
    };
    if (jsonBytes(whole) <= ATTRIBUTE_BYTES) return { capped: () => whole, searchable: () => whole };
  }

  const title = cutBytes(head.title, SHARE.title);
  const summary = (): ReturnType<typeof prose> => {
    const long = prose(scene, digest, title, texts.inSummary(isMine), SHARE.chat);
    const cut = (text: string): string => cutBytes(text, SHARE.text);
    return { ...long, alert: cut(long.alert), alert_alt: cut(long.alert_alt), alert_txt: cut(long.alert_txt) };
  };
  const shared = {
    ...head,
    title,
    desc: cutBytes(head.desc, SHARE.desc),
    areas: cutBytes(head.areas, SHARE.districts),
    prev_title: cutBytes(head.prev_title, SHARE.title),
    prev_desc: cutBytes(head.prev_desc, SHARE.desc),
    prev_areas: cutBytes(head.prev_areas, SHARE.districts),
    my_cities: fitting(my_cities, SHARE.mine),
    // A small window after a wide one keeps its own texts whole.
    ...(proseFits && jsonBytes(fullProse) < 3 * SHARE.text + 2 * SHARE.chat ? fullProse : summary()),
    truncated: true,
  };
  const room = ATTRIBUTE_BYTES - jsonBytes({ ...shared, ...lists([]), ...prevLists([]) });
  const names = (areas: AreaRef[]): string[] => areas.map((area) => area.name);
  const kept = ({ newest }: Digest, bytes: number): string[] =>
    fitting(
      names([...newest.filter(({ key }) => isMine(key)), ...newest.filter(({ key }) => !isMine(key))]),
      bytes,
      2,
    ).sort();
  const withLists = (cities: string[], cap: number): object => {
    const current = lists(cities);
    return { ...shared, ...current, ...prevLists(kept(before, Math.min(cap, room - 2 * jsonBytes(cities)))) };
  };
  // A list that must be cut anyway is cut short: in a barrage, five sensors write it to the database again and again.
  const allFit = 2 * jsonBytes(digest.names) <= room;
  return {
    capped: once(() => withLists(allFit ? digest.names : kept(digest, Math.min(room, SHARE.lists)), allFit ? room : 0)),
    searchable: once(() => ({ ...withLists(digest.names, room), areas: head.areas })),
  };
}

/** For `input_text`, which holds 255 characters. */
export function summaryText(window: Window | undefined, catalog: Catalog): string {
  if (!window) return texts.NO_ALERTS;
  const { districts, names } = digestOf(window, catalog);
  return cutChars(texts.alertLine(window.latest.title, districts, names.slice(0, 128).join(", ")), 255);
}
