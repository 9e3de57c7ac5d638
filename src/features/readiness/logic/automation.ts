import { CATEGORIES } from "../../../alerts/categories.ts";
import { SIREN_INSTRUCTIONS } from "../../../alerts/instructions.ts";
import { THREATS, type Threat } from "../../../alerts/threats.ts";
import { unique } from "../../../base/collections.ts";
import { type Config, configOf, enabledOf, isConfig, listOf, textsOf } from "./config.ts";
import { mayAct, mayPass } from "./dry-run.ts";

/** One enabled trigger of an automation. */
export interface Trigger {
  events: string[];
  /** The place that it demands of the event's data, if any. */
  place: unknown;
  /** Those whose change to a siren's state fires it, or that its template names. */
  entities: string[];
  topics: string[];
  /** The threats whose siren may lead from it to an action. None, if it waits for an all-clear or a pre-alert. */
  threats: Threat[];
}

/** What readiness needs to know of an enabled automation. */
export interface Automation {
  id: string;
  name: string;
  triggers: Trigger[];
  /** Its conditions and its triggers' templates, as text to search for a place or an area. Empty if it has none. */
  filters: string;
  /** The quoted words in those, if they speak of a place. */
  quoted?: ReadonlySet<string>;
  /** The input "Place" of one of our blueprints. */
  place?: string;
  /** It does nothing for a siren by itself: the add-on rings its devices, or it was left empty. */
  isPassive: boolean;
}

function flatTriggers(given: unknown): Config[] {
  return enabledOf(given)
    .filter(isConfig)
    .flatMap((trigger) => (trigger.triggers ? flatTriggers(trigger.triggers) : [trigger]));
}

/** What a siren puts in our events and on our topic, wherever it sounds. */
function sirenData(threat: Threat): Config {
  const { live: category, title } = CATEGORIES[threat];
  const fields = { type: "alert", phase: "alert", status: "alert", reason: null, is_test: false };
  return { ...fields, threat, instruction: SIREN_INSTRUCTIONS[threat], category, title };
}

/** What a status or an alert's binary sensor shows before a siren, and during it. */
function statesOf(entityId: string): { before: string; during: string } | undefined {
  if (/^sensor\.\w+_status$/.test(entityId)) return { before: "ok", during: "alert" };
  return entityId.startsWith("binary_sensor.") ? { before: "off", during: "on" } : undefined;
}

/** `from: pre_alert` does not do: most sirens have no pre-alert. */
function firesOnSiren(trigger: Config, entityId: string): boolean {
  const states = statesOf(entityId);
  if (!states || trigger.attribute) return true;
  const allows = (wanted: unknown, unwanted: unknown, state: string): boolean =>
    (textsOf(wanted).length === 0 || textsOf(wanted).includes(state)) && !textsOf(unwanted).includes(state);
  // A device's trigger has a `type` in place of `to`.
  const to = trigger.type === "turned_off" ? "off" : trigger.to;
  return allows(to, trigger.not_to, states.during) && allows(trigger.from, trigger.not_from, states.before);
}

function sirenValues(data: Config, entities: readonly string[]): Map<string, unknown> {
  const values = new Map<string, unknown>();
  for (const [field, value] of Object.entries(data))
    values.set(`trigger.event.data.${field}`, value).set(`trigger.payload_json.${field}`, value);
  // Of several entities, we cannot tell which one the siren changes.
  const state = entities.length === 1 ? statesOf(entities[0] ?? "")?.during : undefined;
  return values.set("trigger.to_state.state", state).set(`states.${entities[0]}.state`, state);
}

function readTrigger(trigger: Config, at: number, config: Config, entityIds: ReadonlyMap<string, string>): Trigger {
  const watched = [...textsOf(trigger.entity_id), ...textsOf(configOf(trigger.target).entity_id)]
    .flatMap((ids) => ids.split(/\s*,\s*/))
    .map((id) => entityIds.get(id) ?? id);
  const inTemplate = String(trigger.value_template ?? "").match(/\b(binary_sensor|sensor|input_text)\.\w+/g) ?? [];
  const eventData = configOf(trigger.event_data);
  const variables = configOf(config.variables);
  // An MQTT trigger's template picks a part of the payload. It is no condition.
  const conditions = [trigger.topic ? [] : listOf(trigger.value_template), conditionsOf(config)].flat();
  const triggerId = String(trigger.id ?? at);
  const entities = unique([...watched, ...inTemplate]);

  function actsOn(threat: Threat): boolean {
    const data = sirenData(threat);
    const differs = ([field, wanted]: [string, unknown]): boolean =>
      field in data && !String(wanted).includes("{{") && wanted !== data[field];
    if (Object.entries(eventData).some(differs)) return false;
    const siren = { triggerId, values: sirenValues(data, entities).set("trigger.id", triggerId) };
    if (!isFromBlueprint(variables)) return mayPass(conditions, siren) && mayAct(actionsOf(config), siren);
    // Our blueprints call the event's data `news`. Where the add-on rings, the alarm has the threats.
    for (const [field, value] of Object.entries(data)) siren.values.set(`news.${field}`, value);
    const isChosen = Boolean(variables.rung_by) || !variables.threats || textsOf(variables.threats).includes(threat);
    return isChosen && mayPass(conditions, siren);
  }

  return {
    events: textsOf(trigger.event_type),
    place: eventData.place,
    entities: [...watched.filter((id) => firesOnSiren(trigger, id)), ...inTemplate],
    topics: textsOf(trigger.topic),
    threats: THREATS.filter(actsOn),
  };
}

const conditionsOf = (config: Config): unknown[] => enabledOf(config.conditions ?? config.condition);
const actionsOf = (config: Config): unknown[] => enabledOf(config.actions ?? config.action);
const isFromBlueprint = (variables: Config): boolean => "place" in variables && "include_tests" in variables;

function isPassive(variables: Config, actions: unknown[]): boolean {
  if (variables.rung_by || actions.length === 0) return true;
  if ("notify_actions" in variables) return [variables.phones, variables.notify_actions].flatMap(listOf).length === 0;
  // The blueprint "any actions", with nothing under "On a siren".
  const onSiren = listOf(configOf(actions[0]).choose)
    .map(configOf)
    .find(({ conditions }) => conditions === "{{ phase == 'alert' }}");
  return onSiren !== undefined && listOf(onSiren.sequence).length === 0;
}

/**
 * Reads what Core's `automation/config` gives: the user's own YAML, in its old or new spelling, with a blueprint's
 * inputs filled in. `entityIds` has our entities by their ids in the registry, which a device's trigger uses.
 */
export function readAutomation(id: string, given: unknown, entityIds: ReadonlyMap<string, string>): Automation {
  const config = configOf(given);
  const variables = configOf(config.variables);
  const triggers = flatTriggers(config.triggers ?? config.trigger);
  const filters = [...conditionsOf(config), ...triggers.flatMap(({ value_template }) => value_template ?? [])]
    .map((filter) => JSON.stringify(filter))
    .join();
  return {
    id,
    name: String(config.alias ?? id),
    triggers: triggers.map((trigger, at) => readTrigger(trigger, at, config, entityIds)),
    filters,
    quoted: /\bplace\b/.test(filters) ? new Set(filters.split(/\\?["']/)) : undefined,
    place: isFromBlueprint(variables) ? String(variables.place ?? "") : undefined,
    isPassive: isPassive(variables, actionsOf(config)),
  };
}

/** The `sensor_name` that an automation from one of our blueprints was made for. */
export function blueprintBase({ place, triggers }: Automation): string | undefined {
  if (place === undefined) return undefined;
  return triggers.flatMap(({ events }) => events).flatMap((event) => /^(\w+)_city_event$/.exec(event)?.[1] ?? [])[0];
}
