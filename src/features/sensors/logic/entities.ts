import { EVERYWHERE } from "../../../areas/spelling.ts";
import { lastResult, once } from "../../../base/collections.ts";
import { sensorsOf } from "../../../engine/area-state.ts";
import type { Place } from "../../../engine/place.ts";
import { type PlaceStatus, statusOf } from "../../../engine/place-status.ts";
import { type EntityView, productName } from "../../../home-assistant/entity.ts";
import type { FeedAttributes, ScriptStatus, StatusAttributes } from "../../../status/contract.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import { historyView } from "./history-attributes.ts";
import { statusAttributes } from "./status-attributes.ts";
import { summaryText, type WindowSnapshot, windowAttributes } from "./window-attributes.ts";

/** What other features show on these sensors. */
export interface SensorExtras {
  /** The address of the card's map data. */
  mapData: string;
  /** Of the picture that is in the www folder. */
  pictureVersion?: string;
  /** By a place's name, what it was called before. */
  formerNames: Record<string, string[]>;
  /** More attributes for a place's status. */
  status(snapshot: Snapshot, place: Place, status: PlaceStatus): object;
}

/** Automations may read `answers` and `test_outcomes` whether or not anything rings, so they are never missing. */
export const NO_EXTRAS: SensorExtras = {
  mapData: "",
  formerNames: {},
  status: () => ({ answers: [], test_outcomes: [] }),
};

export const textHelperId = (base: string): string => `input_text.${base}`;
export const testSwitchId = (base: string): string => `input_boolean.${base}_test`;
export const feedSensorId = (base: string): string => `binary_sensor.${base}_feed`;

/** My own areas have an empty slug. */
export const statusSensorId = (base: string, slug: string): string => `sensor.${base}${slug && `_${slug}`}_status`;

function scriptStatus({ stopped, health }: Snapshot): ScriptStatus {
  if (stopped) return "terminated";
  return health.blind ? "error" : health.starting ? "initializing" : "running";
}

/** An end that we cannot vouch for is not shown: a new siren may have begun while we were not listening. */
function withoutUnconfirmedEnding(
  status: PlaceStatus,
  { stopped, unconfirmedUpTo = Number.NEGATIVE_INFINITY }: Snapshot,
): PlaceStatus {
  const { ending } = status;
  return ending && (stopped || ending.heardAt <= unconfirmedUpTo) ? { ...status, ending: undefined } : status;
}

function formerNamesOf({ name }: Place, { formerNames }: SensorExtras): Pick<StatusAttributes, "former_names"> {
  return Object.hasOwn(formerNames, name) && formerNames[name]?.length ? { former_names: formerNames[name] } : {};
}

/** Gives a function from a snapshot to its entities, in the order of writing. It reuses whatever has not changed. */
export function entityViewer(): (snapshot: Snapshot, extras?: SensorExtras) => EntityView[] {
  type Part<K extends keyof WindowSnapshot> = WindowSnapshot[K];
  const windowOf = lastResult(
    (
      window: Part<"window">,
      previous: Part<"previous">,
      display: Part<"display">,
      catalog: Part<"catalog">,
      mine: Part<"mine">,
      isTest: boolean,
      status: ScriptStatus,
      offset: number,
      pictureVersion: string | undefined,
    ) =>
      once(() =>
        windowAttributes({ window, previous, display, catalog, mine, isTest, status, offset, pictureVersion }),
      ),
  );
  const historyOf = lastResult(historyView);
  const textOf = lastResult(summaryText);

  return (snapshot, extras = NO_EXTRAS) => {
    const { display, catalog, shown, real, home, isTest, offset } = snapshot;
    const { base } = display;
    const script_status = scriptStatus(snapshot);
    const shared = windowOf(
      shown.window,
      real.previous,
      display,
      catalog,
      home.coverage,
      isTest,
      script_status,
      offset,
      extras.pictureVersion,
    );
    const history = historyOf(real.history, catalog, home.coverage, display.hours, offset);
    const statuses = snapshot.places.map((place): [Place, PlaceStatus] => [
      place,
      withoutUnconfirmedEnding(statusOf(shown, place), snapshot),
    ]);
    const isOpen = shown.window !== undefined;
    const here = sensorsOf(statuses[0]?.[1].parts.map(({ state }) => state) ?? []);
    const anywhere = once(() => sensorsOf(shown.areas.values()));
    const isNamed = (key: string): boolean =>
      home.coverage.has(key) || (key === EVERYWHERE && home.coverage.watched.length > 0);
    const namesMine = (): boolean =>
      shown.window?.entries.some(({ areas }) => areas.some(({ key }) => isNamed(key))) ?? false;

    const binarySensor = (suffix: string, label: string, isOn: () => boolean): EntityView => ({
      id: `binary_sensor.${base}${suffix}`,
      label,
      isMine: suffix.startsWith("_city"),
      writePolicy: suffix ? "attributes" : "none",
      state: once(() => (isOpen && isOn() ? "on" : "off")),
      attributes: () => (suffix ? shared().capped() : shared().searchable()),
    });
    const historySensor = (name: "cities" | "list" | "group", count: () => number): EntityView => ({
      id: `sensor.${base}_history_${name}`,
      label: `History ${productName(name)}`,
      isMine: false,
      writePolicy: "any",
      state: () => String(count()),
      attributes: () => ({ ...history[name](), script_status, icon: "mdi:history" }),
    });
    const undelayed = (
      id: string,
      label: string,
      isMine: boolean,
      state: () => string,
      attributes: () => object,
    ): EntityView => ({
      id,
      label,
      isMine,
      writePolicy: "none",
      state,
      attributes,
    });
    const isWatching = !snapshot.health.blind && !snapshot.stopped;
    const feed: Omit<FeedAttributes, "friendly_name"> = {
      icon: isWatching ? "mdi:access-point" : "mdi:access-point-off",
      script_status,
      sources: snapshot.health.sources,
      map_data: extras.mapData,
    };

    return [
      binarySensor("_city_active_alert", "City Active Alert", () => here.alert),
      binarySensor("_city_pre_alert", "City Pre-Alert", () => here.preAlert),
      binarySensor("_city", "City", namesMine),
      ...statuses.map(([place, status]) =>
        undelayed(
          statusSensorId(base, place.slug),
          place.slug ? `${place.name} Status` : "Status",
          true,
          () => status.level,
          once(() =>
            statusAttributes(snapshot, place, status, {
              ...extras.status(snapshot, place, status),
              ...formerNamesOf(place, extras),
            }),
          ),
        ),
      ),
      binarySensor("", "", () => true),
      binarySensor("_active_alert", "Active Alert", () => anywhere().alert),
      binarySensor("_pre_alert", "Pre-Alert", () => anywhere().preAlert),
      undelayed(
        textHelperId(base),
        "",
        false,
        () => textOf(shown.window, catalog),
        () => ({}),
      ),
      undelayed(
        feedSensorId(base),
        "Feed",
        false,
        () => (isWatching ? "on" : "off"),
        () => feed,
      ),
      historySensor("cities", history.cityCount),
      historySensor("list", history.count),
      historySensor("group", history.count),
    ];
  };
}
