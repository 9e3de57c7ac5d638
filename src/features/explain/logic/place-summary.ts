import type { Watched } from "../../../areas/coverage.ts";
import { EVERYWHERE } from "../../../areas/spelling.ts";
import { groupBy } from "../../../base/collections.ts";
import { t } from "../../../base/i18n.ts";
import { wallTime } from "../../../base/time.ts";
import { instructionOf } from "../../../engine/instruction.ts";
import { isListing } from "../../../engine/issued.ts";
import { follows, type Place } from "../../../engine/place.ts";
import { statusOf } from "../../../engine/place-status.ts";
import type { Ruling } from "../../../engine/receive.ts";
import type { Decision, RuleName } from "../../../engine/rules/index.ts";
import type { CityEvent } from "../../../status/contract.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { sayableName } from "../../../status/texts/place-name.ts";
import type { Update } from "../../../status/update.ts";
import { decisionsFor } from "./decisions.ts";
import { KnownSirens } from "./known-sirens.ts";

type Reason = "not_followed" | "too_soon" | "too_late" | "already_over";

/** These rules meet a siren that we know already, in other words or once more. */
const NO_OTHER_SIREN: readonly RuleName[] = ["samePayload", "rowOfListedMessage", "callBesideSiren"];

function whySilent(place: Place, { headline }: Ruling, { rule, isNews }: Decision): Reason {
  if (headline.kind === "siren" && !follows(place, headline.threat ?? "other")) return "not_followed";
  // News that brought no event was ended by a later row of the same reply.
  if (isNews || rule === "rowAlreadyEnded") return "already_over";
  return rule === "repeatedSiren" ? "too_soon" : "too_late";
}

function areaNames(snapshot: Snapshot, place: Place, decisions: readonly [string, Decision][]): string {
  const keys = decisions.map(([key]) => key);
  const ownArea = (key: string): Watched => ({
    name: snapshot.shown.names.get(key) ?? snapshot.catalog.byKey(key)?.name ?? key,
    keys: [key],
  });
  const areas = keys.includes(EVERYWHERE) ? place.coverage.watched : keys.map(ownArea);
  // Some names have a comma in them.
  return areas.map((area) => sayableName(snapshot, area) ?? area.name).join("; ");
}

/** The lines of a summary for one place. */
export class PlaceSummary {
  readonly counts = { announced: 0, silent: 0 };
  private readonly sirens = new KnownSirens();
  private level = "ok";
  /** The level with its instruction. */
  private standing = "ok null";

  /** `devices` is not given if no alarm is set. */
  linesFor(update: Update, place: Place, devices: string[] | undefined): string[] {
    const { snapshot, cityEvents, rulings = [] } = update;
    const { language } = snapshot.display;
    const events = cityEvents.filter((event) => event.place === place.name);
    const status = statusOf(snapshot.shown, place);
    const standing = `${status.level} ${instructionOf(status)}`;
    const hasChanged = standing !== this.standing;
    const sirens = rulings
      .filter(({ headline }) => headline.type === "alert")
      .map((ruling) => this.sirenLines(update, place, ruling));
    const others = events
      // An all-clear comes for each quarter of a city in turn, and only the last one changes anything.
      .filter(({ type }) => type !== "alert" && (type !== "all_clear" || hasChanged || devices?.length))
      .map(({ type, message }) => t(language, "summary.event", { type, message }));
    const told = [...sirens.flatMap(({ told }) => told), ...others];
    const last = told.pop();
    const isSiren = events.some(({ type, adds_area }) => type === "alert" && !adds_area);
    if (last) told.push([last, ...rangLine(snapshot, devices, isSiren)].join(" "));
    const changedSilently = !last && status.level !== this.level && status.level !== "unknown";
    this.level = status.level;
    this.standing = standing;
    return [
      ...sirens.flatMap(({ silent }) => silent),
      ...told,
      ...(changedSilently ? [t(language, "summary.changed_silently", { status: status.level })] : []),
    ];
  }

  private sirenLines(update: Update, place: Place, ruling: Ruling): Record<"told" | "silent", string[]> {
    const { snapshot } = update;
    const { language } = snapshot.display;
    const { headline } = ruling;
    const isOwn = (event: CityEvent): boolean =>
      event.place === place.name && event.type === "alert" && event.title === headline.title;
    const touched = update.cityEvents.some(isOwn)
      ? update.news.find((news) => news.headline === headline)?.touched
      : undefined;
    const sirens = decisionsFor(place, ruling).filter(([key, decision]) => this.isAnotherSiren(key, ruling, decision));
    for (const [key] of sirens) this.sirens.add(key, ruling);
    const lines: Record<"told" | "silent", string[]> = { told: [], silent: [] };
    const what = t(language, `status.threat.${headline.threat ?? "other"}`);
    const time = wallTime(ruling.at + snapshot.offset).slice(11);
    const byReason = groupBy(sirens, ([key, made]) => (touched?.has(key) ? undefined : whySilent(place, ruling, made)));
    for (const [reason, group] of byReason) {
      const where = areaNames(snapshot, place, group);
      this.counts[reason ? "silent" : "announced"]++;
      if (reason) lines.silent.push(t(language, `summary.silent.${reason}`, { what, where, time }));
      else lines.told.push(t(language, "summary.siren", { what, where }));
    }
    return lines;
  }

  private isAnotherSiren(key: string, ruling: Ruling, { rule, isNews }: Decision): boolean {
    if (isNews) return true;
    // The live file lists one siren many times, and gives no time to tell a second one by.
    return !NO_OTHER_SIREN.includes(rule) && !isListing(ruling.headline) && !this.sirens.match(key, ruling);
  }
}

function rangLine({ display: { language } }: Snapshot, devices: string[] | undefined, isSiren: boolean): string[] {
  if (devices?.length) return [t(language, "summary.rang", { devices: devices.join(", ") })];
  return devices && isSiren ? [t(language, "summary.no_device")] : [];
}
