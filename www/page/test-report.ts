import * as mdi from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import type { PageState } from "../contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { BASE_STYLES, define, icon, nameList } from "../parts/element.ts";
import { isOutdated, type ReportRow, type TestReport, testReport } from "./test-summary.ts";
import { VERDICT_CSS } from "./verdict-styles.ts";

const DEVICE_ICONS = {
  phone: mdi.mdiCellphone,
  speaker: mdi.mdiSpeaker,
  light: mdi.mdiLightbulbOutline,
  voice: mdi.mdiAccountVoice,
};
const TONE_ICONS = { good: mdi.mdiCheckCircle, bad: mdi.mdiAlertCircle, neutral: mdi.mdiInformationOutline };

function toneOf(word: TestReport["summary"] | ReportRow["result"]): keyof typeof TONE_ICONS {
  if (word === "ok" || word === "all_sent" || word === "answered") return "good";
  return word === "waiting" || word === "automations_only" ? "neutral" : "bad";
}

/** What the last test did on each device, and who answered it. Before any test it shows nothing. */
class TestReportElement extends LitElement {
  static override properties = { state: {}, locale: {} };
  declare state: PageState;
  declare locale: Locale;
  /** The add-on forgets the answers when the test ends, and the report outlasts it. */
  private answers = { testAt: "", names: new Set<string>(), sawTest: false };

  static override styles = [
    BASE_STYLES,
    VERDICT_CSS,
    css`
      section { display: grid; gap: 10px; padding: 12px 14px; border: 1px solid var(--divider-color); border-radius: 10px; }
      b { font-weight: 600; }
      li { padding: 7px 0; border-top: 1px solid var(--divider-color); }
      li:last-child { border-bottom: 1px solid var(--divider-color); }
      .result { flex: none; max-width: 45%; font-weight: 600; text-align: end; color: var(--quiet); }
      .result.good { color: var(--good); }
      .result.bad { color: var(--bad); }
    `,
  ];

  override willUpdate(): void {
    const { test, answers } = this.state;
    if (!test) return;
    if (this.answers.testAt !== test.at) this.answers = { testAt: test.at, names: new Set(), sawTest: test.running };
    for (const { name, place, is_test, at } of answers) {
      if (is_test && place === test.place && Date.parse(at) >= Date.parse(test.at)) this.answers.names.add(name);
    }
  }

  override render(): TemplateResult | typeof nothing {
    const { state, locale } = this;
    if (!state.test || isOutdated(state)) return nothing;
    const { summary, rows, automations } = testReport(state, this.answers.names.size > 0);
    const tone = toneOf(summary);
    const place = placeLabel(state.test.place, locale);
    return html`<section data-summary=${summary}>
      <div class="line ${tone}" role="status">${icon(TONE_ICONS[tone])}<div>
        <b>${this.locale.t(`page.test.summaries.${summary}`)}</b>
        <small>${nameList([this.locale.t("page.test.last_test"), place, clockTime(state.test.at, Date.parse(state.now))])}</small>
      </div></div>
      ${rows.length > 0 ? html`<ul>${rows.map((row) => this.row(row))}</ul>` : nothing}
      ${this.answerLine(rows)}
      ${automations.length > 0 ? html`<small>${this.locale.t("page.test.automations")} ${nameList(automations)}</small>` : nothing}
    </section>`;
  }

  private row({ id, name, kind, result, error }: ReportRow): TemplateResult {
    return html`<li class="line neutral" data-device=${id} data-result=${result}>
      ${icon(DEVICE_ICONS[kind])}
      <div><bdi>${name}</bdi>${error ? html`<small><bdi>${error}</bdi></small>` : nothing}</div>
      <span class="result ${toneOf(result)}">${this.locale.t(`page.test.results.${result}`)}</span>
    </li>`;
  }

  private answerLine(rows: readonly ReportRow[]): TemplateResult | typeof nothing {
    const names = [...this.answers.names];
    if (names.length > 0) {
      return html`<p class="line good">${icon(mdi.mdiAccountCheck)}<span>${this.locale.t("page.test.answered")} ${nameList(names)}</span></p>`;
    }
    const { test, outcomes } = this.state;
    // A page that was opened after the test cannot know that nobody answered.
    if (!this.answers.sawTest) return nothing;
    // Only a siren's notification has the button.
    const hasButton = outcomes.some(({ is_test, ring }) => is_test && (ring === "siren" || ring === "hide"));
    if (!hasButton || !rows.some(({ kind, result }) => kind === "phone" && result === "ok")) return nothing;
    return html`<p class="line neutral">${icon(mdi.mdiGestureTap)}<span>${test?.running ? this.locale.t("page.test.please_answer") : this.locale.t("page.test.no_answer")}</span></p>`;
  }
}

define("red-alert-test-report", TestReportElement);
