import * as mdi from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import type { PageState } from "../contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { BASE_STYLES, define, icon, nameList } from "../parts/element.ts";
import { TEST_RESULT_CSS, type TestResult, testResultRow } from "../parts/test-result.ts";
import { latestTest, type Test, type TestReport, testReport } from "./test-summary.ts";
import { VERDICT_CSS } from "./verdict-styles.ts";

const TONE_ICONS = { good: mdi.mdiCheckCircle, bad: mdi.mdiAlertCircle, neutral: mdi.mdiInformationOutline };

/** "Sent" gets no tick: it proves nothing. */
function toneOf(summary: TestReport["summary"]): keyof typeof TONE_ICONS {
  if (summary === "all_confirmed") return "good";
  return summary === "all_sent" || summary === "waiting" || summary === "automations_only" ? "neutral" : "bad";
}

/** What the last test did on each device, and who answered it. Before any test it shows nothing. */
class TestReportElement extends LitElement {
  static override properties = { state: {}, locale: {} };
  declare state: PageState;
  declare locale: Locale;
  /** The add-on forgets the answers when the test ends, and the report outlasts it. */
  private answers = { testAt: "", names: new Set<string>() };

  static override styles = [
    BASE_STYLES,
    VERDICT_CSS,
    TEST_RESULT_CSS,
    css`
      section { display: grid; gap: 10px; padding: 12px 14px; border: 1px solid var(--divider-color); border-radius: 10px; }
      b { font-weight: 600; }
      li:last-child { padding-bottom: 0; }
    `,
  ];

  override willUpdate(): void {
    const test = latestTest(this.state);
    if (!test) return;
    if (this.answers.testAt !== test.at) this.answers = { testAt: test.at, names: new Set() };
    for (const { name, is_test, at } of this.state.answers) {
      if (is_test && Date.parse(at) >= Date.parse(test.at)) this.answers.names.add(name);
    }
  }

  override render(): TemplateResult | typeof nothing {
    const { state, locale } = this;
    const test = latestTest(state);
    if (!test) return nothing;
    const { summary, rows, automations } = testReport(state, test);
    const tone = toneOf(summary);
    const place = test.place === undefined ? [] : [placeLabel(test.place, locale)];
    return html`<section data-summary=${summary}>
      <div class="line ${tone}" role="status">${icon(TONE_ICONS[tone])}<div>
        <b>${locale.t(`page.test.summaries.${summary}`)}</b>
        <small>${nameList([locale.t("page.test.last_test"), ...place, clockTime(test.at, Date.parse(state.now))])}</small>
      </div></div>
      ${rows.length > 0 ? html`<ul>${rows.map((row) => testResultRow(row, locale))}</ul>` : nothing}
      ${this.answerLines(test, rows)}
      ${automations.length > 0 ? html`<small>${locale.t("page.test.automations")} ${nameList(automations)}</small>` : nothing}
    </section>`;
  }

  private answerLines({ running }: Test, rows: readonly TestResult[]): TemplateResult {
    const { locale } = this;
    const names = [...this.answers.names];
    const isAwaited = running && rows.some(({ kind, result }) => kind === "phone" && result === "ok");
    return html`
      ${names.length > 0 ? html`<p class="line good">${icon(mdi.mdiAccountCheck)}<span>${locale.t("page.test.answered")} ${nameList(names)}</span></p>` : nothing}
      ${isAwaited ? html`<p class="line neutral">${icon(mdi.mdiGestureTap)}<span>${locale.t("page.test.please_answer")}</span></p>` : nothing}
    `;
  }
}

define("red-alert-test-report", TestReportElement);
