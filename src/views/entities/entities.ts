import { EVERYWHERE } from "../../areas/spelling.ts";
import { lastResult, once } from "../../base/collections.ts";
import { sensorsOf } from "../../engine/area-state.ts";
import type { Place } from "../../engine/place.ts";
import { type PlaceStatus, statusOf } from "../../engine/place-status.ts";
import type { Entity, FeedAttributes, ScriptStatus, TimelineAttributes } from "../contract.ts";
import { readySensor } from "../readiness/sensor.ts";
import type { Scene } from "../scene.ts";
import { historyView } from "./history-attributes.ts";
import { statusAttributes } from "./status-attributes.ts";
import { summaryText, type WindowScene, windowAttributes } from "./window-attributes.ts";

export interface EntityView {
  id: string;
  /** Its name after the product's own; empty for the main sensor. */
  label: string;
  /** What is mine is written before the rest. */
  isMine: boolean;
  /** How long a change may wait: not at all, only if its state is the same, or always. */
  writePolicy: "none" | "attributes" | "any";
  state(): string;
  /** The same object for as long as nothing in it can have changed. */
  attributes(): object;
}

export const textHelperId = (base: string): string => `input_text.${base}`;
export const testSwitchId = (base: string): string => `input_boolean.${base}_test`;
export const feedSensorId = (base: string): string => `binary_sensor.${base}_feed`;

/** My own areas have an empty slug. */
export const statusSensorId = (base: string, slug: string): string => `sensor.${base}${slug && `_${slug}`}_status`;

export function productName(base: string): string {
  return base.replace(/(^|_)(.)/g, (_, gap: string, letter: string) => `${gap && " "}${letter.toUpperCase()}`);
}

function scriptStatus({ stopped, health }: Scene): ScriptStatus {
  if (stopped) return "terminated";
  return health.blind ? "error" : health.starting ? "initializing" : "running";
}

/** An end that we cannot vouch for is not shown: a new siren may have begun while we were not listening. */
function confirmed(status: PlaceStatus, { stopped, unconfirmedUpTo = Number.NEGATIVE_INFINITY }: Scene): PlaceStatus {
  const { ending } = status;
  return ending && (stopped || ending.heardAt <= unconfirmedUpTo) ? { ...status, ending: undefined } : status;
}

/** A sensor of its own, written last, so that the write which announces a siren is neither larger nor later for it. */
function timelineSensor(base: string, timeline: TimelineAttributes): EntityView {
  return {
    id: `sensor.${base}_timeline`,
    label: "Timeline",
    isMine: false,
    writePolicy: "any",
    state: () => String(timeline.places.reduce((sum, { episodes }) => sum + episodes.length, 0)),
    attributes: () => timeline,
  };
}

export function snapshotOf(entity: EntityView, base: string): Entity {
  const friendly_name = `${productName(base)} ${entity.label}`.trim();
  return { state: entity.state(), attributes: { ...entity.attributes(), friendly_name } };
}

/** Gives a function from a scene to its entities, in the order of writing. It reuses whatever has not changed. */
export function entityViewer(): (scene: Scene) => EntityView[] {
  type Part<K extends keyof WindowScene> = WindowScene[K];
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
  const readyOf = lastResult(readySensor);
  const textOf = lastResult(summaryText);

  return (scene) => {
    const { display, catalog, shown, real, home, isTest, offset } = scene;
    const { base } = display;
    const script_status = scriptStatus(scene);
    const shared = windowOf(
      shown.window,
      real.previous,
      display,
      catalog,
      home.coverage,
      isTest,
      script_status,
      offset,
      scene.pictureVersion,
    );
    const history = historyOf(real.history, catalog, home.coverage, display.hours, offset);
    const statuses = scene.places.map((place): [Place, PlaceStatus] => [
      place,
      confirmed(statusOf(shown, place), scene),
    ]);
    const isOpen = shown.window !== undefined;
    const here = sensorsOf(statuses[0]?.[1].parts.map(({ state }) => state) ?? []);
    const anywhere = once(() => sensorsOf(shown.areas.values()));
    const isNamed = (key: string): boolean =>
      home.coverage.has(key) || (key === EVERYWHERE && home.coverage.watched.length > 0);
    const namesMine = (): boolean =>
      shown.window?.entries.some(({ areas }) => areas.some(({ key }) => isNamed(key))) ?? false;

    const flag = (suffix: string, label: string, isOn: () => boolean): EntityView => ({
      id: `binary_sensor.${base}${suffix}`,
      label,
      isMine: suffix.startsWith("_city"),
      writePolicy: suffix ? "attributes" : "none",
      state: once(() => (isOpen && isOn() ? "on" : "off")),
      attributes: () => (suffix ? shared().capped() : shared().searchable()),
    });
    const tally = (name: "cities" | "list" | "group", count: () => number): EntityView => ({
      id: `sensor.${base}_history_${name}`,
      label: `History ${productName(name)}`,
      isMine: false,
      writePolicy: "any",
      state: () => String(count()),
      attributes: () => ({ ...history[name](), script_status, icon: "mdi:history" }),
    });
    const prompt = (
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
    const seeing = !scene.health.blind && !scene.stopped;
    const feed: Omit<FeedAttributes, "friendly_name"> = {
      icon: seeing ? "mdi:access-point" : "mdi:access-point-off",
      script_status,
      sources: scene.health.sources,
      map_data: scene.mapData,
    };
    const ready = scene.readiness && readyOf(scene.readiness, scene.stopped, display.language);

    return [
      flag("_city_active_alert", "City Active Alert", () => here.alert),
      flag("_city_pre_alert", "City Pre-Alert", () => here.preAlert),
      flag("_city", "City", namesMine),
      ...statuses.map(([place, status]) =>
        prompt(
          statusSensorId(base, place.slug),
          place.slug ? `${place.name} Status` : "Status",
          true,
          () => status.level,
          once(() => statusAttributes(scene, place, status)),
        ),
      ),
      flag("", "", () => true),
      flag("_active_alert", "Active Alert", () => anywhere().alert),
      flag("_pre_alert", "Pre-Alert", () => anywhere().preAlert),
      prompt(
        textHelperId(base),
        "",
        false,
        () => textOf(shown.window, catalog),
        () => ({}),
      ),
      prompt(
        feedSensorId(base),
        "Feed",
        false,
        () => (seeing ? "on" : "off"),
        () => feed,
      ),
      ...(ready
        ? [
            prompt(
              `binary_sensor.${base}_ready`,
              "Ready",
              false,
              () => ready.state,
              () => ready.attributes,
            ),
          ]
        : []),
      tally("cities", history.cityCount),
      tally("list", history.count),
      tally("group", history.count),
      ...(scene.timeline ? [timelineSensor(base, scene.timeline)] : []),
    ];
  };
}
