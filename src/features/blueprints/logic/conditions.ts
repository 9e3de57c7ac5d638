import type { CityEvent } from "../../../status/contract.ts";

type Fields = Record<string, unknown>;

/** An automation's YAML, with a blueprint's inputs filled in. Core takes both the old and the new spelling. */
export interface AutomationConfig {
  variables?: Fields;
  trigger_variables?: Fields;
  triggers?: Fields | Fields[];
  trigger?: Fields | Fields[];
  conditions?: unknown;
  condition?: unknown;
  actions?: unknown;
}

/** An alarm's `place` and `tests` say the same, so these need not be asked of Core. */
const BLUEPRINT_CONDITIONS: readonly unknown[] = [
  "{{ news.place | string | lower == (place | string | trim | lower or 'home') }}",
  "{{ include_tests or not news.is_test }}",
];

/** Those that the user gave it: beside `use_blueprint`, in an edited blueprint, or after taking control. */
export function userConditions({ conditions, condition }: AutomationConfig): unknown[] {
  return [conditions ?? condition ?? []].flat().filter((item) => {
    // Core's editor writes a bare template out as a template condition.
    const { enabled, value_template = item }: Fields = Object(item);
    return enabled !== false && !BLUEPRINT_CONDITIONS.includes(value_template);
  });
}

/** A script has no `this`, and a variable could not carry its dates. So each template that needs it looks it up. */
function withThis<T>(automation: string, yaml: T): T {
  const lookUp = `{% set this = states[${JSON.stringify(automation)}] %}`;
  return JSON.parse(JSON.stringify(yaml), (_key, value) =>
    typeof value === "string" && /\{[{%].*\bthis\b/s.test(value) ? lookUp + value : value,
  );
}

/**
 * What `execute_script` needs to judge an automation's conditions, as if this event had triggered it. The script has
 * a response only if they are plainly false: in Core, the opposite of a condition that raises an error fails too.
 */
export function judgingScript(id: string, config: AutomationConfig, event_type: string, data: CityEvent): Fields {
  const triggers = [config.triggers ?? config.trigger ?? []].flat();
  const index = Math.max(
    0,
    triggers.findIndex((trigger) => [trigger.event_type].flat().includes(event_type)),
  );
  const trigger = {
    id: triggers[index]?.id ?? String(index),
    idx: String(index),
    platform: "event",
    event: { event_type, data, time_fired: data.timestamp },
  };
  const sequence = [
    ...[config.trigger_variables, triggers[index]?.variables, config.variables].flatMap((variables) =>
      variables ? { variables } : [],
    ),
    {
      if: [{ condition: "not", conditions: [{ condition: "and", conditions: userConditions(config) }] }],
      // biome-ignore lint/suspicious/noThenProperty: it is Core's own word
      then: [{ variables: { result: { passed: false } } }, { stop: "", response_variable: "result" }],
    },
  ];
  // The feed's text goes in `variables`, which Core never reads as a template.
  return { sequence: withThis(id, sequence), variables: { trigger } };
}
