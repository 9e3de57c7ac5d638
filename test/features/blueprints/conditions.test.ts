import { expect, test } from "vitest";
import { buildBlueprint } from "../../../scripts/blueprints.ts";
import { parseBlueprint } from "../../../src/features/blueprints/checksum.ts";
import { userConditions } from "../../../src/features/blueprints/logic/conditions.ts";

const blueprint = (file) => parseBlueprint(buildBlueprint(file, "en")).toJS();
const GUESTS = { condition: "state", entity_id: "input_boolean.guests", state: "on" };

test.each(["phone.yaml", "speaker.yaml", "lights.yaml"])("the conditions of %s itself cost no wait", (file) => {
  const { conditions } = blueprint(file);
  const asTheEditorSaves = conditions.map((value_template) => ({ condition: "template", value_template }));
  expect(conditions).toHaveLength(2);
  expect(userConditions({ conditions })).toEqual([]);
  expect(userConditions({ conditions: [...asTheEditorSaves, GUESTS] })).toEqual([GUESTS]);
});

test.each([
  ["none", {}, []],
  ["one that is in no list", { conditions: GUESTS }, [GUESTS]],
  ["a bare template", { conditions: "{{ false }}" }, ["{{ false }}"]],
  ["the old spelling", { condition: [GUESTS] }, [GUESTS]],
  ["one that is disabled", { conditions: [{ ...GUESTS, enabled: false }] }, []],
])("a user's conditions are found: %s", (_, config, found) => expect(userConditions(config)).toEqual(found));
