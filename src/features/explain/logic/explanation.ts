import type { Kind } from "../../../alerts/meaning.ts";
import type { Headline } from "../../../alerts/message.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { groupBy, unique } from "../../../base/collections.ts";
import { t } from "../../../base/i18n.ts";
import { cleanLine } from "../../../base/text.ts";
import { wallTime } from "../../../base/time.ts";
import type { Place } from "../../../engine/place.ts";
import { statusOf } from "../../../engine/place-status.ts";
import type { Ruling } from "../../../engine/receive.ts";
import { type Decision, RULES } from "../../../engine/rules/index.ts";
import type { CityEvent } from "../../../status/contract.ts";
import type { Update } from "../../../status/update.ts";
import type { Alarm } from "../../alarms/index.ts";
import { ringExplainer } from "../../alarms/index.ts";
import { decisionsFor } from "./decisions.ts";

const MEANINGS: Readonly<Record<Kind, string>> = {
  siren: "a siren",
  call_to_shelter: "a call to shelter",
  stay: "an order to stay",
  warning: "a pre-alert",
  near: "an order to keep near a shelter",
  unread_flash: "an urgent message that cannot be read",
  end: "an all-clear",
  end_near: "an all-clear that says to stay near",
  notice: "a notice",
};

function meaningOf({ kind, threat, known }: Headline): string {
  const about = threat && kind !== "call_to_shelter" ? ` (${t("en", `status.threat.${threat}`).toLowerCase()})` : "";
  return `${MEANINGS[kind]}${about}${known ? "" : ", in a wording that is new to us"}`;
}

function arrivalOf({ headline, at }: Ruling, offset: number): string {
  if (headline.source === "live") return "The live file lists";
  return `${headline.source === "tzofar" ? "Tzofar's push" : "A history row"} of ${wallTime(at + offset).slice(11)} gives`;
}

function announcementOf({ type, status, instruction, message }: CityEvent): string {
  return `ANNOUNCED ${type}; status ${status}, instruction ${instruction ?? "none"}: "${message}"`;
}

interface Entry {
  place: string;
  /** For the summary: the type of the announcement, or the rule that kept it silent. */
  outcome: string;
  isAnnounced: boolean;
}

/** Turns the updates of a replay into lines for a person: what each message for my places meant, and what came of it. */
export class Explanation {
  private readonly entries: Entry[] = [];
  private places: readonly Place[] = [];
  private elsewhere = 0;
  private readonly ringsIn: (update: Update) => string[];

  constructor(alarms: readonly Alarm[] = []) {
    this.ringsIn = ringExplainer(alarms);
  }

  linesFor(update: Update): string[] {
    const { snapshot, rulings = [] } = update;
    this.places = snapshot.places;
    const unexplained = new Set(update.cityEvents);
    const lines = rulings.flatMap((ruling) => this.explainRuling(update, ruling, unexplained));
    for (const event of unexplained) {
      this.entries.push({ place: event.place, outcome: event.type, isAnnounced: true });
      lines.push(`${event.place}: No all-clear came in time. ${announcementOf(event)}`);
    }
    return [...lines, ...this.ringsIn(update)].map((line) =>
      cleanLine(`${wallTime(snapshot.now + snapshot.offset)} ${line}`),
    );
  }

  totals(): string[] {
    const watching = this.places.filter(({ coverage }) => coverage.watched.length > 0);
    const count = (entries: Entry[]): string =>
      [...groupBy(entries, ({ outcome }) => outcome)].map(([outcome, all]) => `${all.length} ${outcome}`).join(", ") ||
      "none";
    const lines = this.places.flatMap((place) => {
      if (!watching.includes(place)) {
        return [
          `${place.name}: no area is watched. A replay knows no positions, so give city_names in a --config file.`,
        ];
      }
      const own = this.entries.filter((entry) => entry.place === place.name);
      return [
        `${place.name}: announced: ${count(own.filter(({ isAnnounced }) => isAnnounced))}.`,
        `${place.name}: not announced, by rule: ${count(own.filter(({ isAnnounced }) => !isAnnounced))}.`,
      ];
    });
    return ["", "Summary", ...lines.map(cleanLine), `Messages that named none of these places: ${this.elsewhere}.`];
  }

  private explainRuling(update: Update, ruling: Ruling, unexplained: Set<CityEvent>): string[] {
    const { headline } = ruling;
    const { snapshot } = update;
    const lines = snapshot.places.flatMap((place) => {
      const decisions = decisionsFor(place, ruling).map(([, decision]) => decision);
      const decisive = decisions.find(({ isNews }) => isNews) ?? decisions[0];
      if (!decisive) return [];
      const isOwn = (event: CityEvent): boolean =>
        event.place === place.name && event.type === headline.type && event.title === headline.title;
      const event = decisive.isNews ? [...unexplained].find(isOwn) : undefined;
      if (event) unexplained.delete(event);
      this.entries.push({ place: place.name, outcome: event?.type ?? decisive.rule, isAnnounced: event !== undefined });
      // The live file serves one payload for many polls. The summary counts them.
      if (decisive.rule === "samePayload") return [""];
      const rules = unique([decisive, ...decisions].map(({ rule }) => `Rule ${rule}: ${RULES[rule].says}`));
      const result = event ? announcementOf(event) : silenceOf(update, place, ruling, decisive);
      return [
        `${place.name}: ${arrivalOf(ruling, snapshot.offset)} ${meaningOf(headline)}. ${rules.join(" ")} ${result} [${headline.title}]`,
      ];
    });
    if (lines.length === 0) this.elsewhere++;
    return lines.filter((line) => line !== "");
  }
}

function silenceOf({ snapshot, news }: Update, place: Place, { headline }: Ruling, { isNews }: Decision): string {
  const status = `status ${statusOf(snapshot.shown, place).level}.`;
  if (!isNews) return `Not announced; ${status}`;
  const wasTold = news.some(
    (item) => item.headline === headline && item.areas.some(({ key }) => place.coverage.has(key) || key === EVERYWHERE),
  );
  const why = wasTold ? "this place does not follow that threat" : "a later row of the same reply undid it";
  return `Not announced, since ${why}; ${status}`;
}
