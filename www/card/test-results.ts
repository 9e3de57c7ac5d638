import { css, html, nothing, type TemplateResult } from "lit";
import type { DeviceOutcome, Entity } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import type { ViewState } from "../parts/banner.ts";
import { TEST_RESULT_CSS, type TestResult, testResultRow } from "../parts/test-result.ts";

type States = Record<string, Entity | undefined>;

export const TEST_RESULTS_CSS = css`
  ${TEST_RESULT_CSS}
  .test-results { margin: 0; padding: 0 min(20px, 6%); list-style: none; font-size: 0.875rem; }
`;

function resultOf({ device: id, kind, result, confirmed, error }: DeviceOutcome, states: States): TestResult {
  // A phone is an action, not an entity. Its tracker is named alike.
  const slug = id.replace("notify.mobile_app_", "");
  const entity = (states[id] ?? states[`device_tracker.${slug}`]) as Entity<{ friendly_name?: string }> | undefined;
  const name = entity?.attributes.friendly_name ?? slug;
  return { id, name, kind, error, result: result === "ok" && confirmed ? "confirmed" : result };
}

/** How each device did, while a test of some place runs. */
export function testResults(
  viewStates: readonly ViewState[],
  states: States,
  locale: Locale,
): TemplateResult | typeof nothing {
  const outcomes = viewStates.flatMap(({ status }) =>
    status === "hidden" ? [] : (status?.attributes.test_outcomes ?? []),
  );
  if (outcomes.length === 0) return nothing;
  const rows = outcomes.map((outcome) => testResultRow(resultOf(outcome, states), locale));
  return html`<ul class="test-results" aria-label=${locale.t("card.test")}>${rows}</ul>`;
}
