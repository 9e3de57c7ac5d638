import { t } from "../../../base/i18n.ts";
import { cleanLine } from "../../../base/text.ts";
import { wallTime } from "../../../base/time.ts";
import type { Place } from "../../../engine/place.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { placeLabel } from "../../../status/texts/place-name.ts";
import type { Update } from "../../../status/update.ts";
import { type Alarm, whatRings } from "../../alarms/index.ts";
import { PlaceSummary } from "./place-summary.ts";

/** A parent's account of a replay: what rang or changed, and each siren that did not ring. */
export class Summary {
  private readonly places = new Map<string, PlaceSummary>();
  private snapshot: Snapshot | undefined;
  /** A family with no alarms rings by its own automations, of which we know nothing. */
  private readonly ringsIn: ReturnType<typeof whatRings> | undefined;

  constructor(alarms: readonly Alarm[] = []) {
    this.ringsIn = alarms.length > 0 ? whatRings(alarms) : undefined;
  }

  linesFor(update: Update): string[] {
    const { snapshot } = update;
    this.snapshot = snapshot;
    const rings = this.ringsIn?.(update);
    const time = wallTime(snapshot.now + snapshot.offset);
    return snapshot.places.flatMap((place) => {
      const devices = rings?.flatMap((ring) => (ring.place === place.name ? ring.devices : []));
      const label = placeLabel(place.name)[snapshot.display.language];
      return this.of(place)
        .linesFor(update, place, devices)
        .map((line) => cleanLine(`${time} ${label}: ${line}`));
    });
  }

  totals(): string[] {
    if (!this.snapshot) return [];
    const { places, display } = this.snapshot;
    const lines = places.map((place) => {
      const key = place.coverage.watched.length > 0 ? "summary.totals" : "summary.no_area";
      return cleanLine(t(display.language, key, { place: placeLabel(place.name), ...this.of(place).counts }));
    });
    return ["", ...lines];
  }

  private of({ name }: Place): PlaceSummary {
    const summary = this.places.get(name) ?? new PlaceSummary();
    this.places.set(name, summary);
    return summary;
  }
}
