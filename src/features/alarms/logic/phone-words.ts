/** What a phone shows and says: the second table of docs/alarms.md, a row to a case. */

import { TEST_MARK } from "../../../alerts/categories.ts";
import { SIREN_INSTRUCTIONS } from "../../../alerts/instructions.ts";
import { t } from "../../../base/i18n.ts";
import type { Language } from "../../../base/language.ts";
import { wallTime } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import type { CityEvent } from "../../../status/contract.ts";
import { placeNamed, type Snapshot } from "../../../status/snapshot.ts";
import { spokenName } from "../../../status/texts/place-name.ts";
import { isEndOfTest, wakes } from "./events.ts";
import type { Presence } from "./presence.ts";
import { isAllClear, type Ring } from "./rings.ts";

/** The event's own sentence, with no mark of a test. */
export function sentenceOf(language: Language, { message, is_test }: CityEvent): string {
  const mark = t(language, "status.test_message", { message: "" });
  return is_test && message.startsWith(mark) ? message.slice(mark.length) : message;
}

export const marked = (language: Language, isTest: boolean, message: string): string =>
  isTest ? t(language, "status.test_message", { message }) : message;

/** What has happened, in two or three words. */
export function headingOf(language: Language, { heard: { kind }, event }: Ring): string {
  const { instruction, reason, threat } = event;
  if (kind === "siren") return t(language, `status.threat.${threat ?? "other"}`);
  if (kind === "notice" || (kind === "end" && reason === null)) return t(language, "alarm.title.notice");
  if (instruction === "stay_near") return t(language, "alarm.title.stay_near");
  if (kind === "stay") return t(language, "alarm.title.stay");
  if (kind === "pre_alert") return t(language, instruction === null ? "alarm.title.urgent" : "alarm.title.pre_alert");
  if (isAllClear(event)) return t(language, "alarm.title.all_clear");
  return t(language, reason === "cleared" ? "alarm.title.cleared" : "alarm.title.lapse");
}

function townsOf(snapshot: Snapshot, { place: name, cities }: CityEvent): string {
  const { catalog } = snapshot;
  const place = placeNamed(snapshot, name);
  const areas = cities
    .map((city) => catalog.ref(city))
    .map(({ name, key }) => ({ name, area: catalog.byKey(key), keys: [key] }));
  return place ? spokenName(snapshot, place, areas) : name;
}

/** What has happened and where, with no order and no seconds. */
function newsOf(snapshot: Snapshot, ring: Ring): string {
  const { language } = snapshot.display;
  const { heard, event } = ring;
  const where = townsOf(snapshot, event);
  if (heard.kind === "siren") return t(language, "status.happening", { what: headingOf(language, ring), where });
  if (heard.kind === "pre_alert" && event.instruction !== "stay_near" && event.instruction !== null)
    return t(language, "status.sirens_expected", { where });
  if (heard.kind === "end" && event.reason !== null) {
    if (isAllClear(event)) return t(language, "status.over", { where });
    return t(language, event.reason === "cleared" ? "status.cleared" : "status.expired", { where });
  }
  if (event.status === "alert") return t(language, "alarm.in_force", { where });
  return heard.kind === "notice" ? sentenceOf(language, event) : t(language, "alarm.check_news", { where });
}

/** The Command writes in Hebrew. In other languages the sentence carries its words only if we cannot translate them. */
function commandsWords(language: Language, { type, title, description, message }: CityEvent): string[] {
  if (type !== "notice" || language !== "he") return [];
  return [title.replace(TEST_MARK, ""), description].filter((words) => words && !message.includes(words));
}

export interface PhoneWords {
  title: string;
  /** It is also what Android speaks. */
  sentence: string;
  /** Shown, and not spoken. */
  details: string[];
}

/** `mayComeOut` is false while any place where the phone is, or may be, stands under alert. */
export function wordsFor(snapshot: Snapshot, ring: Ring, presence: Presence, mayComeOut: boolean): PhoneWords {
  const { language } = snapshot.display;
  const { heard, event } = ring;
  if (isEndOfTest(event))
    return { title: headingOf(language, ring), sentence: t(language, "alarm.test_over"), details: [] };
  const own = sentenceOf(language, event);
  const isHome = event.place === HOME;
  const place = isHome ? townsOf(snapshot, event) : event.place;
  const letsOut = heard.kind === "end" && event.reason === "all_clear";
  const news = (): string => (isHome ? newsOf(snapshot, ring) : `${place}: ${newsOf(snapshot, ring)}`);
  const ifThere = (order: string): string => t(language, "alarm.if_there", { order });
  const endThere = (): string =>
    event.instruction === "stay_near" ? `${news()} ${ifThere(t(language, "status.stay_near"))}` : news();
  const hasOrder = wakes(heard) || event.status !== "ok";
  const sentence = {
    there: () => (letsOut && !mayComeOut ? news() : own),
    may_be_there: () => (hasOrder ? `${place}: ${ifThere(own)}` : endThere()),
    away: news,
  }[presence]();
  const heading = headingOf(language, ring);
  const title = isHome && sentence === own ? heading : `${place}: ${heading}`;
  return { title, sentence, details: presence === "away" ? [] : commandsWords(language, event) };
}

/** For a phone that could not be reached while the siren was fresh. */
export function withSirensTime(snapshot: Snapshot, { heard }: Ring, sentence: string): string {
  const time = wallTime((heard.soundedAt ?? heard.heardAt) + snapshot.offset).slice(11, 16);
  return t(snapshot.display.language, "alarm.late", { time, sentence });
}

export function buttonOf(language: Language, { instruction, threat }: CityEvent): string {
  // An order to evacuate has no instruction, and "I'm in the shelter" would be the wrong answer.
  if (instruction === null) return t(language, "alarm.button.go_outside");
  const order =
    Object.values(SIREN_INSTRUCTIONS).find((one) => one === instruction) ?? SIREN_INSTRUCTIONS[threat ?? "other"];
  return t(language, `alarm.button.${order === "shelter_now" ? "shelter" : order}`);
}
