/** One enabled trigger of an automation. */
export interface Trigger {
  events: string[];
  /** What the trigger demands of the event's data. */
  eventData: Record<string, unknown>;
  /** Those that it watches, or that its template names. */
  entities: string[];
  /** The states that fire it. Empty if any does. */
  to: string[];
  topics: string[];
}

/** What readiness needs to know of an enabled automation. */
export interface Automation {
  id: string;
  name: string;
  triggers: Trigger[];
  /** Its conditions and its triggers' templates, as text to search for a place or an area. Empty if it has none. */
  filters: string;
  /** The input "Place" of one of our blueprints. */
  place?: string;
  /** It does nothing for a siren by itself: the add-on rings its devices, or it was left empty. */
  isPassive: boolean;
}

type Config = Record<string, unknown>;

const isConfig = (value: unknown): value is Config => typeof value === "object" && value !== null;
const configOf = (value: unknown): Config => (isConfig(value) ? value : {});
/** Home Assistant takes one item wherever it takes a list. */
const listOf = (value: unknown): unknown[] => [value ?? []].flat();
const textsOf = (value: unknown): string[] => listOf(value).map(String);
const isEnabled = (item: unknown): boolean => configOf(item).enabled !== false;

function flatTriggers(given: unknown): Config[] {
  return listOf(given)
    .filter(isConfig)
    .filter(isEnabled)
    .flatMap((trigger) => (trigger.triggers ? flatTriggers(trigger.triggers) : [trigger]));
}

function readTrigger(trigger: Config, entityIds: ReadonlyMap<string, string>): Trigger {
  const watched = [...textsOf(trigger.entity_id), ...textsOf(configOf(trigger.target).entity_id)];
  const inTemplate = String(trigger.value_template ?? "").match(/\b(binary_sensor|sensor|input_text)\.\w+/g) ?? [];
  // A device's trigger has a `type` in place of `to`.
  const to = trigger.type === "turned_off" ? ["off"] : trigger.attribute ? [] : textsOf(trigger.to);
  return {
    events: textsOf(trigger.event_type),
    eventData: configOf(trigger.event_data),
    entities: [...watched.flatMap((ids) => ids.split(/\s*,\s*/)).map((id) => entityIds.get(id) ?? id), ...inTemplate],
    to,
    topics: textsOf(trigger.topic),
  };
}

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
  const conditions = listOf(config.conditions ?? config.condition).filter(isEnabled);
  const filters = [...conditions, ...triggers.flatMap(({ value_template }) => value_template ?? [])];
  const isFromBlueprint = "place" in variables && "include_tests" in variables;
  return {
    id,
    name: String(config.alias ?? id),
    triggers: triggers.map((trigger) => readTrigger(trigger, entityIds)),
    filters: filters.map((filter) => JSON.stringify(filter)).join(),
    place: isFromBlueprint ? String(variables.place ?? "") : undefined,
    isPassive: isPassive(variables, listOf(config.actions ?? config.action).filter(isEnabled)),
  };
}

/** The `sensor_name` that an automation from one of our blueprints was made for. */
export function blueprintBase({ place, triggers }: Automation): string | undefined {
  if (place === undefined) return undefined;
  return triggers.flatMap(({ events }) => events).flatMap((event) => /^(\w+)_city_event$/.exec(event)?.[1] ?? [])[0];
}
